format: 1
# What the three supply schemes share: the tram, its timetable and the costs. Run scenario.yaml, us-fc.yaml or bs-fs.yaml.
# Values and equation numbers are those of Yang, Zhang, Wei and Wang, Energies 2020, 13, 6227, unless marked.

parameters:
  line: line.yaml
  vehicle: vehicle.yaml
  timetable: timetable.yaml
  round_trip: 3030 s                  # with both layovers; inferred from 5 trams at 606 s, or 6 at 505 s
  max_pack_mass: 4 t
  spare_packs: 0                      # bs-fs.yaml works out its own

  cost_unit: RMB/day                  # change it together with all prices
  tariff: tariff.yaml
  peak_price: 1.2682 RMB/kWh
  day_price: 0.8745 RMB/kWh
  night_price: 0.4 RMB/kWh            # assumed
  charger_price: 1 RMB/W
  transformer_price: 0.3 RMB/VA
  capacity_charge: 0.0011 RMB/VA/day
  pack_maintenance: 8.2 RMB/day       # per tram
  station_maintenance: 8.2 RMB/day
  service_life: 12 years

  charger_efficiency: 95 %
  transformer_efficiency: 98 %
  transformer_load_rate: 80 %
  power_factor: 0.9
  transformer_sizes:                  # the paper gives the range, and five of the sizes; the others are assumed
    [250 kVA, 315 kVA, 400 kVA, 500 kVA, 630 kVA, 800 kVA, 1000 kVA, 1250 kVA, 1600 kVA, 2000 kVA]

time: { step: 1 s, stop: =round_trip }

components:
  tram:
    type: rail_vehicle
    line: =line
    vehicle: =vehicle
    trips: 2
    interval: =round_trip / 2
    layover: =charging_time
    layover_power: 0 kW               # the paper counts only the energy of the trips
  service: { type: timetable, timetable: =timetable, round_trip: =round_trip, tariff: =tariff }
  window: { type: charging_window, available_time: =charging_time, target_soc: =max_soc }
  charger: { type: charger, target_soc: =max_soc, efficiency: =charger_efficiency }
  brake: { type: brake_resistor }
  pack: { series: =series, parallel: =parallel, cell: =cell, initial_soc: =max_soc, max_soc: =max_soc }
  wear: { type: cycle_ageing, cycle_life: =cycle_life, repeating: true }

connections:
  - window.connected -> charger.connected
  - tram.power -> charger.load
  - tram.power -> brake.load
  - charger.power -> brake.supply
  - brake.store_power -> pack.power_demand
  - pack.soc -> wear.soc
  - pack.soc -> window.soc (delayed)
  - pack.soc -> charger.soc (delayed)
  - pack.voltage -> charger.voltage (delayed)
  - pack.max_charge_power -> charger.max_charge_power (delayed)
  - pack.max_charge_power -> brake.max_charge_power (delayed)

plots:
  Tram: [tram.speed, tram.power]
  Pack: [pack.soc, pack.voltage, pack.current]
  Charger: [charger.power]

metrics:
  daily_cost:
    value: purchase + replacement + electricity + construction + maintenance
    unit: =cost_unit
    description: Whole-life cost of the packs and of their supply
  pack_mass: { value: pack_energy / energy_density, unit: t, description: Mass of one pack }
  pack_life:
    value: packs * 1 day / (final(service.departures) * final(wear.damage))
    unit: year
    description: Life of a pack, when all share the trips evenly
  lowest_soc: { value: min(pack.soc), unit: "%", description: Lowest state of charge }
  charger_rating: { value: peak_charge_power / charger_efficiency, unit: kW, description: Rating of one station's charger }
  transformer:
    value: catalogue_size(transformer_demand(charger_rating, transformer_load_rate, power_factor), transformer_sizes)
    unit: kVA
    description: Rating of one station's transformer

  purchase: { value: "pack_cost(pack_energy, storage_price, packs, service_life)", unit: =cost_unit, description: First packs }
  replacement: { value: purchase * renewals, unit: =cost_unit, description: Later packs }
  electricity:
    value: integral(charger.grid_power) / transformer_efficiency * final(service.mean_price) * final(service.departures) / 1 day
    unit: =cost_unit
    description: Energy from the grid
  construction:
    value: stations * station_cost(transformer, transformer_price, charger_rating, charger_price, capacity_charge, service_life)
    unit: =cost_unit
    description: Chargers, transformers and the grid's capacity charge
  maintenance:
    value: final(service.fleet) * pack_maintenance + stations * station_maintenance
    unit: =cost_unit
    description: Upkeep of packs and stations

  packs: { value: final(service.fleet) + spare_packs, description: Packs in use at any time }
  renewals: { value: "replacements(pack_life, service_life)", description: How often each is replaced }
  trip_energy: { value: integral(tram.power) / 2, unit: kWh, description: "What a one-way trip takes, with auxiliaries" }
  unmet_energy: { value: integral(pack.unmet_power), unit: kWh, description: What the pack could not give on a round trip }
  charge_shortfall: { value: final(window.shortfall), unit: "%", description: How far below its target a charge has ended }
