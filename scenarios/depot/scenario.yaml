format: 1
name: Bus depot with renewables
description: >
  A year of a bus charging station in Fez with solar panels, wind turbines, a biomass generator, second-life batteries and the grid,
  after Bazzi et al., Energies 2024, 17, 53. Table and equation numbers in the files are the paper's.

parameters:
  # The design. Panels and turbines are the paper's choice with the grid; it gives no other sizes.
  pv_size: 314 kW
  turbines: 2
  hub_height: 36 m
  biomass_size: 0 kW
  batteries: 100
  converter_size: 200 kW
  strategy: load-following       # or tariff-aware

  # The site.
  weather: none                  # a TMY3, EPW, PVGIS or NSRDB file in place of the climate
  climate: fez.yaml
  weather_seed: 1
  tilt: 30 deg                   # assumed
  azimuth: 180 deg               # 0 deg south of the equator
  shear: 0.25                    # from the paper's mean wind speeds at 10 m and 50 m

  # The grid.
  on_grid: true
  tariff: tariff.yaml
  import_limit: 400 kW           # assumed
  export_limit: 0 kW             # the paper sells nothing
  export_price: 0.04 USD/kWh     # assumed
  grid_emissions: 0.571 kg/kWh
  use_mix: false                 # true takes the emission factor from the generation mix instead

  # The load.
  demand: profile                # or distance (eq. 4), or buses
  load_file: none                # a meter's file in place of the profile
  daily_distance: 1980 km        # assumed, like the consumption; together they make 2.5 MWh a day
  consumption: 1.2 kWh/km
  bus_result: none               # the summary.json of a bus scenario, in place of the consumption
  buses: buses.yaml
  chargers: 4                    # assumed
  charger_power: 100 kW          # assumed
  charging: uncontrolled         # or peak-limiting

  # Money. Rate and life are inferred from the paper's net present cost and cost of energy.
  discount_rate: 5.88 %
  project_life: 25 years
  tower_price: 0 USD/m           # the paper has none, so the tallest tower always wins

time: { step: 1 h, stop: 1 year }

components:
  weather: { type: weather, file: =weather, climate: =climate }

  # One kW (Table 5), which the site scales, so that a study follows the sun only once.
  panel:
    type: pv_array
    rated_power: 1 kW
    tilt: =tilt
    azimuth: =azimuth
    derating: 80 %
    temperature_coefficient: -0.5 %/K
    noct: 47 degC

  wind:                          # Table 6
    type: wind_turbine
    count: =turbines
    hub_height: =hub_height
    shear: =shear
    rotor: { rated_power: 20 kW, diameter: 15.8 m, power_coefficient: 59 %, cut_in: 2.75 m/s, rated_speed: 11.5 m/s, cut_out: 20 m/s }

  # 2.5 MWh a day, with 345 kW at 06:00 and 17:00 and the least at noon, as in the paper. The other hours are assumed.
  load:
    type: load
    enabled: =demand == 'profile' or demand == 'distance'
    profile:
      [45 kW, 40 kW, 40 kW, 50 kW, 90 kW, 190 kW, 345 kW, 210 kW, 120 kW, 70 kW, 45 kW, 30 kW,
       25 kW, 30 kW, 45 kW, 80 kW, 170 kW, 345 kW, 190 kW, 105 kW, 75 kW, 60 kW, 50 kW, 50 kW]
    file: =load_file
    daily_distance: =if(demand == 'distance', daily_distance, 0 km)
    consumption: =consumption
    consumption_from: =bus_result
    charging_efficiency: 95 %    # assumed

  fleet:
    type: fleet_charging
    enabled: =demand == 'buses'
    vehicles: =buses
    consumption: =consumption
    consumption_from: =bus_result
    chargers: =chargers
    charger_power: =charger_power
    charging: =charging

  dispatch:
    type: dispatch
    enabled: =on_grid
    strategy: =strategy
    tariff: =tariff
    charge_to: 60 %              # assumed, to leave room for the sun

  site:
    type: microgrid
    sources:
      pv: { side: dc, scale: =pv_size / 1 kW }
      wind: { side: ac }
    converter: { rated_power: =converter_size, efficiency: 95 % }   # the efficiency is assumed

  battery:                       # Table 7
    type: energy_store
    capacity: =batteries * 7.15 kWh
    state_of_health: 75 %
    rated_charge_power: =batteries * 2 V * 610 A
    charge_efficiency: =sqrt(0.86)
    discharge_efficiency: =sqrt(0.86)
    min_soc: 30 %                # assumed depth of discharge (eq. 14)
    initial_soc: 30 %            # empty, and not the paper's 80 %, so that the year borrows nothing

  biomass:
    type: biomass_generator
    enabled: =biomass_size > 0 kW
    rated_power: =biomass_size
    feedstock: 9650 t/year       # olive residue in Fez
    heating_value: 19.2 MJ/kg    # Table 4
    efficiency: 20 %             # assumed
    emission_factor: 0.04 kg/kWh # assumed: methane and nitrous oxide only
    price: 1.7 USD/kWh           # the only cost that the paper gives

  grid:
    type: grid
    enabled: =on_grid
    tariff: =tariff
    import_limit: =import_limit
    export_limit: =export_limit

  mix:                           # Table 10, whose "kg/kJ" are kg/TJ. Assumed: bituminous coal, compressed gas and crude oil.
    type: generation_mix
    sources:
      coal: { share: 54 %, efficiency: 35 %, heating_value: 20.2 MJ/kg, emissions: 95.92 kg/GJ }
      gas: { share: 12 %, efficiency: 45 %, heating_value: 50 MJ/kg, emissions: 56.1 kg/GJ }
      oil: { share: 10 %, efficiency: 38 %, heating_value: 44.5 MJ/kg, emissions: 77.59 kg/GJ }
      solar: { share: 5 %, efficiency: 19 % }
      wind: { share: 13 %, efficiency: 32 % }
      hydro: { share: 4 %, efficiency: 82 % }

  carbon: { type: formula, value: "if(use_mix, mix.emission_factor, grid_emissions)" }

  pollutants:                    # assumed: the paper has the weights (Table 2), but no factors
    type: eco_indicator
    ch4: 0.01 g/kWh
    n2o: 0.01 g/kWh
    voc: 0.02 g/kWh
    co: 0.1 g/kWh
    nox: 1.3 g/kWh
    pm10: 0.05 g/kWh
    pm25: 0.03 g/kWh
    sox: 2.5 g/kWh

  cost:                          # Tables 5 to 7
    type: project_cost
    discount_rate: =discount_rate
    life: =project_life
    items:
      pv: { count: =pv_size / 1 kW, capital: 653.84 USD, upkeep: 14.76 USD/year, life: 25 years }
      wind: { count: =turbines, capital: 37754.16 USD, replacement: 30203.32 USD, upkeep: 1133.68 USD/year, life: 20 years }
      towers: { count: =turbines, capital: =tower_price * hub_height }
      battery:
        count: =batteries
        capital: 1265.5 USD
        replacement: 885.85 USD
        upkeep: 12.66 USD/year
        life: 20 years
        lifetime_use: 10 MWh     # assumed: 1,400 times the nominal capacity
      converter: { count: =converter_size / 1 kW, capital: 263.82 USD, replacement: 242.71 USD, life: 15 years }   # the life is assumed
      biomass: { count: =biomass_size / 1 kW, upkeep: 20 USD/year, billed: true }   # assumed, so that an idle plant is not free
      grid: { billed: true }

connections:
  - weather.* -> panel.*
  - weather.* -> wind.*
  - panel.power -> site.pv
  - wind.power -> site.wind
  - load.power -> site.load
  - fleet.power -> site.load
  - dispatch.* -> site.*
  - battery.soc -> dispatch.soc (delayed)
  - site.store_demand -> battery.power_demand
  - battery.* -> site.* (delayed)
  - site.generator_demand -> biomass.power_demand
  - biomass.max_power -> site.max_generator_power (delayed)
  - site.grid_demand -> grid.power_demand
  - grid.* -> site.* (delayed)
  - carbon.value -> grid.emission_factor
  - carbon.value -> pollutants.co2
  - battery.throughput -> cost.battery_use
  - biomass.cost -> cost.biomass_bill
  - grid.cost -> cost.grid_bill

record: [site.*, battery.soc, weather.ghi, weather.air_temperature, wind.hub_wind_speed, grid.price, fleet.*]

plots:
  Battery: [battery.soc]

metrics:
  npc: { value: final(cost.net_present_cost), unit: USD, description: Net present cost }
  cost_of_energy: { value: final(cost.annualised_cost) / served, unit: USD/kWh, description: Levelised cost of the energy served }
  emissions: { value: (final(grid.emissions) + final(biomass.emissions)) / duration, unit: t/year, description: Greenhouse gas }
  renewable_fraction: { value: "max(0, 1 - purchased / (served + sold))", unit: "%", description: Energy that is not from the grid }
  unmet_fraction: { value: unmet / demanded, unit: "%", description: Load that is not served }
  capital: { value: final(cost.capital_cost), unit: USD, description: Paid at the start }
  demanded: { value: mean(load.power) + mean(fleet.power), unit: MWh/year }
  served: { value: demanded - unmet, unit: MWh/year }
  unmet: { value: mean(site.unmet_power), unit: MWh/year }
  excess: { value: mean(site.excess_power), unit: MWh/year }
  pv_energy: { value: mean(panel.power) * pv_size / 1 kW, unit: MWh/year }
  wind_energy: { value: mean(wind.power), unit: MWh/year }
  biomass_energy: { value: final(biomass.energy) / duration, unit: MWh/year }
  purchased: { value: final(grid.imported_energy) / duration, unit: MWh/year }
  sold: { value: final(grid.exported_energy) / duration, unit: MWh/year }
  eco_points: { value: purchased * final(pollutants.points), unit: 1/year, description: Eco-indicator 99 of the energy bought }
  battery_life: { value: final(cost.battery_life), unit: years }
  borrowed_charge: { value: "max(0, initial(battery.soc) - final(battery.soc))", unit: "%", description: Start charge not given back }
  short_departures: { value: final(fleet.short_departures), description: Buses that left without their charge }
  duration: { value: final(time) - initial(time), unit: days }
