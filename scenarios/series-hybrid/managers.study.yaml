format: 1
name: Energy managers against the optimum
description: Each manager's fuel is set against the least that ends the same cycle with the same charge.
scenario: scenario.yaml
repeat: { strategy: [rules, ecms, optimal] }
minimize: [above_optimum]
plots:
  - { title: Fuel above the optimum, kind: bars, x: strategy, y: [above_optimum] }
