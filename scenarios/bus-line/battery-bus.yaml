# What the electric and the hybrid bus add to line.yaml: a pack, its wear, and opportunity chargers.
format: 1
include: line.yaml
parameters:
  branches: 5
  charger_power: 400 kW
  terminal: true                         # which of the candidates have a charger
  first_point: false
  second_point: false
  branch_energy: 12 kWh
  pack_energy: =branches * branch_energy
  start_soc: 80 %                        # assumed
  planning_consumption: 2 kWh/km         # assumed; it only spaces the candidates

components:
  route:
    charging:
      terminal: =terminal
      range: =branch_energy / planning_consumption     # eq. 1
      candidates: [=first_point, =second_point]
      dwell: 2.5 min
  bus: { pack_mass: =pack_energy / (65 Wh/kg) }        # assumed
  charger: { type: charger, power: =charger_power, efficiency: 94 %, target_soc: =start_soc }   # assumed efficiency
  dc_bus: { type: sum, add: [bus], subtract: [charger] }
  pack: pack.yaml
  wear: { type: cycle_ageing, repeating: true, cycle_life: { cycles: 10000, exponent: 1.5 } }   # assumed Woehler curve

connections:
  - route.at_charger -> charger.connected
  - bus.power -> charger.load
  - bus.power -> dc_bus.bus
  - charger.power -> dc_bus.charger
  - dc_bus.total -> pack.power_demand
  - pack.soc -> wear.soc
  - pack.max_charge_power -> bus.max_charge_power (delayed)
  - pack.* -> charger.* (delayed)

plots:
  State of charge: [pack.soc]
  Power: [bus.power, charger.power]

metrics:
  consumption: { value: integral(bus.power) / distance, unit: kWh/km, description: "Used on board, auxiliaries included" }
  lowest_soc: { value: min(pack.soc), unit: "%" }
  deficit: { value: (initial(pack.soc) - final(pack.soc)) * pack_energy, unit: kWh, description: What the pack lacks for the next trip }
  grid_energy: { value: integral(charger.grid_power), unit: kWh }
  trip_wear: { value: final(wear.damage), unit: ppm }
  charging_points: final(route.charging_points)
  unplaced_points: final(route.unplaced_points)
