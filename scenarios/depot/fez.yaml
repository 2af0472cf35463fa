# The paper gives the place, the yearly mean of 4.97 kWh/m2 a day, and the range of the wind's monthly means.
# Assumed: the elevation, the course of both through the year, and the temperatures.
latitude: 34.025 deg
longitude: -5 deg
elevation: 400 m
irradiation:
  [2.72 kWh/m2/day, 3.52 kWh/m2/day, 4.70 kWh/m2/day, 5.78 kWh/m2/day, 6.52 kWh/m2/day, 7.18 kWh/m2/day,
   7.22 kWh/m2/day, 6.58 kWh/m2/day, 5.55 kWh/m2/day, 4.20 kWh/m2/day, 3.08 kWh/m2/day, 2.52 kWh/m2/day]
temperature: [9 degC, 11 degC, 13 degC, 15 degC, 19 degC, 23 degC, 27 degC, 27 degC, 23 degC, 19 degC, 13 degC, 10 degC]
daily_range: 13 K
wind_speed: [3.3 m/s, 3.55 m/s, 3.7 m/s, 3.87 m/s, 3.6 m/s, 3.45 m/s, 3.3 m/s, 3.15 m/s, 2.95 m/s, 2.85 m/s, 3.2 m/s, 3.4 m/s]
wind_height: 10 m
seed: =weather_seed
