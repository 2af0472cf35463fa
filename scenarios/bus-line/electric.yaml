format: 1
name: Electric bus on one round trip
include: battery-bus.yaml
connections:
  - pack.max_discharge_power -> bus.max_discharge_power (delayed)
metrics:
  fuel: 0 L
