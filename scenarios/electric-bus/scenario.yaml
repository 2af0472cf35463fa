format: 1
name: Electric city bus
description: >
  A 12 m battery bus serves a city line from 6:00 to 22:00, and charges at the terminal after every trip.
  All vehicle data and prices are assumed.

parameters:                          # change any of them with --set name=value
  cycle: city-line.yaml              # or your own: a table of time and speed, a GPX track or a GTFS feed
  layover: 6 min
  passengers: 40
  auxiliary_power: 8 kW
  strings: 6
  charger_power: 200 kW
  pack_energy: =strings * 270 * 2.3 V * 20 Ah
  pack_price: 700 EUR/kWh
  charger_price: =60000 EUR + charger_power * 350 EUR/kW
  buses_per_charger: 6
  interest: 4 %

time: { step: 1 s, start: 6 h, stop: 23 h }

components:
  cycle: { type: drive_cycle, file: =cycle, layover: =layover, until: 22 h }
  bus:
    type: road_vehicle
    mass: 11.5 t
    pack_mass: =pack_energy / (65 Wh/kg)
    passengers: =passengers
    auxiliary_power: =auxiliary_power
    frontal_area: 8 m2
    drag_coefficient: 0.65
    gear_ratio: 22
    motor: { power: 250 kW, torque: 970 Nm, efficiency: 90 % }
  charger: { type: charger, power: =charger_power, efficiency: 94 %, connect_time: 20 s }
  dc_bus: { type: sum, add: [bus], subtract: [charger] }
  pack:
    type: battery
    cell: cell.yaml
    series: 270
    parallel: =strings
    initial_soc: 90 %
    min_soc: 5 %
    max_soc: 90 %
  grid:
    type: grid
    tariff:
      price: 0.16 EUR/kWh
      windows:
        - { from: "17:00", to: "21:00", price: 0.26 EUR/kWh }
        - { from: "22:00", to: "06:00", price: 0.10 EUR/kWh }

connections:
  - cycle.* -> bus.*                 # speed and grade
  - cycle.at_terminal -> charger.connected
  - bus.power -> charger.load
  - bus.power -> dc_bus.bus
  - charger.power -> dc_bus.charger
  - dc_bus.total -> pack.power_demand
  - charger.grid_power -> grid.power_demand
  - pack.* -> bus.* (delayed)        # the pack's limits for the next step
  - pack.* -> charger.* (delayed)

events:
  - { at: 22 h, target: bus.auxiliary_power, override: 0 kW }

record: [bus.actual_speed, bus.power, bus.unmet_power, charger.power, pack.soc, pack.voltage, pack.current, grid.price]
plots:
  State of charge: [pack.soc]
  Power: [bus.power, charger.power, bus.unmet_power]
  Speed: [bus.actual_speed]

metrics:
  daily_cost:
    value: electricity_cost + pack_cost + charger_cost
    unit: EUR/day
    description: Electricity, pack and a share of the charger
  consumption: { value: integral(bus.power) / daily_distance, unit: kWh/km, description: "Used on board, auxiliaries included" }
  lowest_soc: { value: min(pack.soc), unit: "%" }
  unmet_energy: { value: integral(bus.unmet_power), unit: kWh, description: What the cycle asked for and motor or pack could not give }
  distance: { value: final(cycle.trip_distance), unit: km, description: The length of one trip }
  daily_distance: { value: final(bus.distance), unit: km }
  grid_energy: { value: final(grid.imported_energy), unit: kWh }
  final_soc: { value: final(pack.soc), unit: "%" }
  electricity_cost: { value: final(grid.cost) / 1 day, unit: EUR/day }
  pack_cost: { value: "pack_energy * pack_price * crf(interest, 8 year)", unit: EUR/day }
  charger_cost: { value: "charger_price * crf(interest, 12 year) / buses_per_charger", unit: EUR/day }
