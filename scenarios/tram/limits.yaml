format: 1
# What the three studies share: the limits of eq. 12 that hold for any store, the objective and the search.
variables:
  series: { from: 186, to: 351, step: 1 }   # 500 V to 950 V
constraints:
  - pack_mass <= max_pack_mass
  - lowest_soc >= min_soc
  - unmet_energy <= 1 Wh
minimize: [daily_cost]
algorithm: { name: pso-selection, particles: 40, iterations: 20, seed: 1 }
plots:
  - { title: Daily cost by size, kind: heatmap, x: series, y: parallel, value: daily_cost }
