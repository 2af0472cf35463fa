format: 1
name: Engine and pack for a series hybrid bus
description: The 128 sizes of Carignano et al. (2017), each with its own optimal energy management.
scenario: scenario.yaml

variables:
  engine_power: { from: 40 kW, to: 145 kW, step: 15 kW }
  branches: { from: 1, to: 16, step: 1 }

constraints:
  - oversizing >= 1                      # eq. 7
  - engine_power >= cruising_power       # eq. 9
  - engine_life >= 7 year
  - unmet_energy <= 0.01 kWh             # and the cycle is in fact driven,
  - soc_change >= -0.1 %                 # without running the pack down

minimize: [yearly_cost]
algorithm: { name: exhaustive }

plots:
  - { title: Engine life (Table 2), kind: heatmap, x: engine_power, y: branches, value: engine_life, infeasible: true,
      caption: "All 128 designs. The maps that follow leave out those that break a constraint." }
  - { title: Fuel cost (Table 3), kind: heatmap, x: engine_power, y: branches, value: fuel_cost }
  - { title: Cost of the pack's wear (Table 4), kind: heatmap, x: engine_power, y: branches, value: pack_cost }
  - { title: Total operating cost (Table 5), kind: heatmap, x: engine_power, y: branches, value: yearly_cost }
  - { title: Cost above the optimum (Table 6), kind: heatmap, x: engine_power, y: branches, value: yearly_cost, relative: true }
  - { title: Cost against the oversizing factor, x: oversizing, y: [yearly_cost], by: engine_power }
  - { title: Cost against the hybridisation factor, x: hybridisation, y: [yearly_cost], by: engine_power }
