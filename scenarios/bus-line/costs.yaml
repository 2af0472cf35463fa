# The search that the electric and the hybrid study share: the paper's Table III, and its equations 7 to 18.
# Costs are per bus and per day of service.
format: 1
parameters:
  buses: 1                               # how many share the chargers
  fuel_price: 1.1 EUR/L
  service_days: 300 day/year
  interest: 2.5 %
  project_life: 12 year                  # inferred
  pack_price: 1500 EUR/kWh
  point_price: 240000 EUR
  point_price_per_power: 60 EUR/kW
  point_upkeep: 7000 EUR/year
  connection_price: 25.9 EUR/kW/year
  electricity_price: 0.088 EUR/kWh

variables:
  terminal: [false, true]
  first_point: [false, true]
  second_point: [false, true]
  charger_power: { from: 100 kW, to: 500 kW, step: 100 kW }

cases:
  typical: {}
  full_load: { passengers: 95 }

baseline: { scenario: diesel.yaml }

metrics:
  total_cost: { value: pack_cost + charger_cost + fuel_cost + electricity_cost, unit: EUR/day }
  versus_diesel: { value: total_cost / diesel_cost - 1, unit: "%" }
  pack_cost:                             # eqs. 8 to 11
    value: pack_energy * (pack_price + replacement_cost(pack_price, interest, pack_life, project_life)) * recovery
    unit: EUR/day
  charger_cost:                          # eqs. 13 and 14
    value: ((point_price + point_price_per_power * charger_power) * recovery + point_upkeep / service_days) * charging_points / buses
    unit: EUR/day
  fuel_cost: { value: fuel * trips * fuel_price, unit: EUR/day }                                        # eq. 15
  electricity_cost: { value: connection_cost + grid_energy * trips * electricity_price, unit: EUR/day } # eqs. 16 and 18
  connection_cost: { value: connection_price * charger_power / service_days * charging_points / buses, unit: EUR/day }   # eq. 17
  diesel_cost: { value: baseline.fuel * service_time / baseline.trip_time / 1 day * fuel_price, unit: EUR/day }
  pack_life: { value: 1 / (trip_wear * trips * service_days), unit: year }                              # eq. 12
  trips: { value: service_time / trip_time / 1 day, unit: 1/day }
  recovery: { value: "crf(interest, project_life) / service_days", unit: 1/day }

constraints:
  - unmet_energy <= 0.001 kWh            # power is met at every step
  - deficit <= 0.25 kWh                  # the next trip starts as this one did
  - unplaced_points == 0

minimize: [pack_cost, charger_cost, fuel_cost, electricity_cost]
rank_by: total_cost
algorithm: { name: exhaustive }
