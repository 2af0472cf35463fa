format: 1
scenario: scenario.yaml
variables:
  strings: { from: 1, to: 60, step: 1 }
  pack.series: [120, 160, 200]
cases: { typical: {}, low: { pack.initial_soc: 50 % } }
constraints: [lowest_soc >= 47 %]
minimize: [strings * pack.series]
algorithm: { name: pso, particles: 6, iterations: 5, seed: 1 }
