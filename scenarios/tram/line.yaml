format: 1
name: Gaoming tram line, Foshan
# The paper gives the length and the top speed, and its station costs imply ten stops.
# It shows the rest only in a figure, so every other value here is assumed.
speed_limit: 70 km/h
dwell: 32 s   # assumed: the paper's 30 s of charging, and a moment to connect
stops:        # assumed between the ends
  [0 km, 0.6 km, 1.3 km, 1.85 km, 2.6 km, 3.65 km, 4.3 km, 5.1 km, 5.8 km, 6.5 km]
speed_limits: # assumed, at the two curves
  - { from: 1.55 km, to: 1.62 km, speed: 30 km/h }
  - { from: 4.65 km, to: 4.72 km, speed: 30 km/h }
curves:       # assumed
  - { from: 1.55 km, to: 1.62 km, radius: 80 m }
  - { from: 4.65 km, to: 4.72 km, radius: 80 m }
gradients:    # assumed: one bridge on a level line
  - { from: 2.9 km, to: 3.1 km, gradient: 15 permille }
  - { from: 3.15 km, to: 3.35 km, gradient: -15 permille }
