format: 1
name: Pack and charger for an electric city bus
description: The cheapest pack and terminal charger that keep a reserve, also with a full bus on a cold day.
scenario: scenario.yaml

variables:
  strings: { from: 2, to: 14, step: 1 }
  charger_power: [100 kW, 150 kW, 200 kW, 250 kW, 300 kW, 350 kW, 400 kW, 450 kW]

cases:                               # the cost comes from the first; the constraints hold in both
  typical: {}
  full_and_cold: { passengers: 80, auxiliary_power: 18 kW }

constraints:
  - lowest_soc >= 25 %
  - unmet_energy <= 0.005 * grid_energy
  - final_soc >= 89 %                # full again for the next morning

minimize: [daily_cost]
algorithm: { name: exhaustive }
