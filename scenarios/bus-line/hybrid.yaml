format: 1
name: Plug-in hybrid bus on a line with charging points
include: battery-bus.yaml
parameters:
  branches: 3
  charger_power: 200 kW
  # The rule is assumed: the pack may run down by what the terminal's charger safely puts back, and the engine gives the rest.
  refill: =terminal * (min(charger_power, pack_energy / 8 min) - auxiliary_power) * 4.5 min
  hold_soc: =max(30 %, start_soc - refill / pack_energy)

components:
  route: { electric_zones: [{ from: 5 %, to: 20 % }] }           # the city centre; its extent is assumed
  bus: { mass: 12.6 t }                                          # assumed
  engine: &engine
    type: engine
    power: 85 kW
    map: ../series-hybrid/engine.csv                             # assumed
    generator: { map: ../series-hybrid/generator.csv }
  manager: { type: energy_manager, strategy: rules, target_soc: =hold_soc, band: =0.5 kWh / pack_energy, engine: *engine, pack: pack.yaml }
  supply: { type: formula, value: "pack.max_discharge_power + if(route.electric_only, 0 kW, engine.max_power)" }
  dc_bus: { subtract: [charger, engine] }

connections:
  - supply.value -> bus.max_discharge_power
  - route.electric_only -> manager.electric_only
  - bus.power -> manager.demand
  - manager.engine_power -> engine.power_demand
  - engine.power -> dc_bus.engine
  - pack.* -> manager.* (delayed)

plots:
  Power: [bus.power, charger.power, engine.power]

metrics:
  fuel: { value: final(engine.fuel), unit: L }
