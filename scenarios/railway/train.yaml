# A train like the ETR 1000, from Table 6 of Energies 2020, 13, 6271. A railtoolkit file can take this file's place.
format: 1
mass: 500 t
rotating_mass: 5 %
efficiency: 85 %
auxiliary_power: 400 kW
max_speed: 360 km/h
tractive_effort: 370 kN
deceleration: 0.6 m/s^2
max_power: 6.9 MW                          # assumed, at the wheels under 3 kV, in traction and electric braking
length: 200 m                              # assumed
resistance: { a: 3.5 kN, b: 110 N/(m/s), c: 6 N/(m/s)^2 }   # assumed
