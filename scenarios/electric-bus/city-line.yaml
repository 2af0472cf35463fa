# A made-up city line. CoSim turns it into a speed profile with seeded traffic lights, fitted to the timetable.
format: 1
name: City line
length: 11 km
duration: 42 min
stops: [400, 850, 1300, 1700, 2050, 2400, 2750, 3200, 3700, 4300, 4900, 5500,   # metres from the terminal
        6100, 6700, 7300, 7800, 8250, 8600, 8950, 9300, 9700, 10150, 10600]
speed_limit:
  distance: [0 km, 1.7 km, 3.2 km, 7.8 km, 9.3 km]
  speed: [50 km/h, 30 km/h, 50 km/h, 30 km/h, 50 km/h]
altitude:
  distance: [0 km, 3 km, 4.5 km, 5.5 km, 6.5 km, 8 km, 11 km]
  altitude: [20 m, 25 m, 60 m, 70 m, 60 m, 25 m, 20 m]
