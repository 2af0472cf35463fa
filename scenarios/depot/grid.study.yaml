format: 1
name: Depot on the grid
description: The paper's scenario 2. Sizes a station with a grid connection, for cost and emissions.
scenario: scenario.yaml
variables:
  pv_size: { from: 0 kW, to: 1500 kW, step: 10 kW }
  turbines: { from: 0, to: 20, step: 1 }
  hub_height: [17 m, 24 m, 30 m, 36 m]
  biomass_size: [0 kW, 50 kW, 100 kW, 200 kW]
  batteries: { from: 0, to: 800, step: 10 }
  converter_size: { from: 0 kW, to: 400 kW, step: 10 kW }
  strategy: [load-following, tariff-aware]
baseline: { pv_size: 0 kW, turbines: 0, batteries: 0, converter_size: 0 kW }
metrics:
  saving: { value: baseline.npc - npc, unit: USD, description: Against buying everything }
constraints:
  - unmet_fraction <= 0.1 %
  - borrowed_charge <= 0.001 %
minimize: [npc, cost_of_energy, emissions]
rank_by: npc
algorithm: { name: nsga2, population: 100, generations: 100, seed: 1 }
plots:
  - { title: Cost against the renewable fraction, kind: scatter, x: renewable_fraction, y: [npc], by: strategy }
