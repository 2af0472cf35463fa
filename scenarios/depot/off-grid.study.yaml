format: 1
name: Depot off the grid
description: The paper's scenario 1. Sizes a station that has only its own sources, for cost and emissions.
scenario: scenario.yaml
set: { on_grid: false }
variables:
  pv_size: { from: 0 kW, to: 1500 kW, step: 10 kW }
  turbines: { from: 0, to: 20, step: 1 }
  hub_height: [17 m, 24 m, 30 m, 36 m]
  biomass_size: [0 kW, 50 kW, 100 kW, 200 kW]
  batteries: { from: 0, to: 800, step: 10 }
  converter_size: { from: 100 kW, to: 400 kW, step: 10 kW }
constraints:
  - unmet_fraction <= 2.5 %      # the paper's design leaves 2.4 %
  - borrowed_charge <= 0.001 %
minimize: [npc, cost_of_energy, emissions]
rank_by: npc
algorithm: { name: nsga2, population: 100, generations: 100, seed: 1 }
plots:
  - { title: Cost against unmet load, kind: scatter, x: unmet_fraction, y: [npc] }
