# The paper does not describe its diesel bus, so all of this is assumed.
format: 1
name: Diesel bus on one round trip
include: line.yaml

components:
  bus:
    regen_share: 0 %
    drivetrain_efficiency: 80 %          # an automatic gearbox, and an engine that it cannot keep on the best line
    motor: { efficiency: 100 % }
  engine: { type: engine, power: 210 kW, map: ../series-hybrid/engine.csv }

connections:
  - bus.power -> engine.power_demand
  - engine.max_power -> bus.max_discharge_power (delayed)

metrics:
  fuel: { value: final(engine.fuel), unit: L }
  consumption: { value: fuel / distance, unit: L/100km }
