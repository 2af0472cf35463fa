# Stands in for the paper's Buenos Aires cycle, which was not published. It is assumed: half an hour in dense traffic at 11 km/h.
format: 1
name: Dense city traffic
length: 5.5 km
duration: 30 min
speed_limit: 40 km/h
stops: [150, 320, 450, 640, 780, 900, 1120, 1260, 1400, 1590, 1720, 1900, 2030, 2170, 2400, 2530, 2700, 2840,   # metres
        2960, 3150, 3300, 3420, 3640, 3780, 3900, 4090, 4230, 4400, 4520, 4740, 4880, 5010, 5200, 5350]
