format: 1
name: Where to put two wayside stores
description: The positions, powers and capacities of the two stores with the highest net present value on the 3 kV line.
include: economics.yaml
variables:                                 # Table 9, for each store
  position: { from: 0 km, to: 75 km, step: 1 km }
  power: { from: 0.1 MW, to: 1 MW, step: 0.1 MW }
  capacity: { from: 0.1 MWh, to: 1 MWh, step: 0.1 MWh }
  second_position: { from: 0 km, to: 75 km, step: 1 km }
  second_power: { from: 0.1 MW, to: 1 MW, step: 0.1 MW }
  second_capacity: { from: 0.1 MWh, to: 1 MWh, step: 0.1 MWh }
algorithm: { name: pso, particles: 50, iterations: 80, seed: 1 }
plots:
  - { title: NPV by the first store's position, x: position, y: [npv] }
  - { title: NPV by both positions, kind: heatmap, x: position, y: second_position, value: npv }
