format: 1
name: Electric bus on a line with charging points
include: battery-bus.yaml
connections:
  - pack.max_discharge_power -> bus.max_discharge_power (delayed)
metrics:
  fuel: 0 L
