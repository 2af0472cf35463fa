# As it stands, this is a pure simulation. These put a device in the place of a component:
#   cosim run scenario.yaml --swap pack=cycler.yaml
#   cosim run scenario.yaml --swap charger=charger.yaml
format: 1
name: Bus on the bench
description: >
  A battery bus drives one short trip and charges at the terminal, which takes six minutes on a real bench.
  All vehicle data are assumed.

time: { step: 1 s, stop: 6 min }

components:
  cycle: { type: drive_cycle, file: trip.yaml, layover: 2 min }
  bus:
    type: road_vehicle
    mass: 12.5 t
    passengers: 40
    auxiliary_power: 8 kW
    frontal_area: 8 m2
    drag_coefficient: 0.65
    gear_ratio: 22
    motor: { power: 250 kW, torque: 970 Nm }
  charger: { type: charger, power: 150 kW, connect_time: 20 s }
  dc_bus: { type: sum, add: [bus], subtract: [charger] }
  pack: { type: battery, cell: ../electric-bus/cell.yaml, series: 270, parallel: 4, initial_soc: 70 % }

connections:
  - cycle.* -> bus.*
  - cycle.at_terminal -> charger.connected
  - bus.power -> dc_bus.bus
  - charger.power -> dc_bus.charger
  - dc_bus.total -> pack.power_demand
  - pack.* -> bus.* (delayed)
  - pack.* -> charger.* (delayed)

record: [bus.actual_speed, bus.power, charger.power, pack.*]
plots:
  Pack: [pack.voltage, pack.current, pack.soc]
  Power: [bus.power, charger.power, pack.unmet_power]

metrics:
  discharged: { value: "integral(max(pack.power, 0 W))", unit: kWh, description: Taken from the pack }
  charged: { value: integral(charger.power), unit: kWh, description: Given by the charger }
  depth: { value: initial(pack.soc) - min(pack.soc), unit: "%", description: The deepest fall in state of charge }
  final_soc: { value: final(pack.soc), unit: "%" }
  lowest_voltage: { value: min(pack.voltage), unit: V }
  highest_voltage: { value: max(pack.voltage), unit: V }
