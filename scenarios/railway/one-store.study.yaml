format: 1
name: Where to put one wayside store
description: The position, power and capacity of the store with the highest net present value on the 3 kV line.
include: economics.yaml
variables:                                 # Table 9: 7,600 designs
  position: { from: 0 km, to: 75 km, step: 1 km }
  power: { from: 0.1 MW, to: 1 MW, step: 0.1 MW }
  capacity: { from: 0.1 MWh, to: 1 MWh, step: 0.1 MWh }
algorithm: { name: pso, particles: 25, iterations: 40, seed: 1 }
plots:
  - title: NPV by position
    caption: The best size that was tried at each kilometre. With --algorithm exhaustive that is the best of all sizes.
    x: position
    y: [npv]
  - { title: NPV by size, kind: heatmap, x: power, y: capacity, value: npv }
