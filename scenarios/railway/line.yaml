# The 75.1 km line of Energies 2020, 13, 6271. A railtoolkit path or a TTOBench track can take this file's place.
format: 1
stops:                                     # Table 3
  - { name: Departure, at: 0 km }
  - { name: Station 1, at: 33.5 km }
  - { name: Station 2, at: 52.75 km }
  - { name: Station 3, at: 61.05 km }
  - { name: Arrival, at: 75.1 km }
dwell: 2 min                               # assumed
tunnels:                                   # Table 4; the factor on air resistance is assumed
  - { from: 43.3 km, to: 48.3 km, drag_factor: 1.5 }
  - { from: 55.2 km, to: 56.7 km, drag_factor: 1.5 }
speed_limit: 200 km/h                      # assumed, as are the lower limits: the paper has only a plot
speed_limits:
  - { from: 0 km, to: 2 km, speed: 100 km/h }
  - { from: 52 km, to: 62 km, speed: 160 km/h }
  - { from: 73 km, to: 75.1 km, speed: 100 km/h }
gradients:                                 # assumed: a climb of 300 m to the long tunnel, and a descent of 220 m
  - { from: 5 km, to: 20 km, gradient: 4 permille }
  - { from: 20 km, to: 32 km, gradient: 10 permille }
  - { from: 35 km, to: 45 km, gradient: 12 permille }
  - { from: 46 km, to: 52 km, gradient: -12 permille }
  - { from: 54 km, to: 60 km, gradient: -12 permille }
  - { from: 62.5 km, to: 72 km, gradient: -8 permille }
