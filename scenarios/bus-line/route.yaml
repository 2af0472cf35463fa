# Stands in for line 28 of Donostia. Length, time and the number of stops are the paper's; shape, hill and positions are assumed.
format: 1
name: City centre and hospitals
duration: 48 min
path:                                    # corners, in metres from the terminal
  east:  [0, 0, 300, 300, 900, 900, 1500, 1500, 1900, 1900, 1200, 1200, 600, 600, -300, -300, 0]
  north: [0, 900, 900, 1700, 1700, 2600, 2600, 3300, 3300, 3950, 3950, 3000, 3000, 2100, 2100, 0, 0]
stops: [0, 350, 700, 1050, 1450, 1850, 2250, 2700, 3150, 3650, 4100, 4550, 5000, 5450, 5900,
        6300, 6700, 7100, 7550, 8000, 8400, 8850, 9300, 9750, 10200, 10650, 11100, 11500, 11900]
altitude:
  distance: [0 km, 3 km, 4.2 km, 5.6 km, 6.4 km, 8 km, 9.3 km, 12.3 km]
  altitude: [5 m, 10 m, 35 m, 95 m, 95 m, 35 m, 10 m, 5 m]
