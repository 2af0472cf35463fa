# The route and the bus that the electric, hybrid and diesel scenarios share. The method and the values not marked as assumed are from
# "Analysis of Optimal Charging Points Location and Storage Capacity for Hybrid and Electric Buses" (Revista Perspectivas).
format: 1
parameters:
  route: route.yaml                      # or your own .gpx, .vdri or GTFS feed
  trip: ""                               # in a GTFS feed: a route or a trip
  passengers: 50
  auxiliary_power: 12 kW                 # assumed
  service_time: 16 h                     # on each day of service

time: { step: 1 s, stop: route }

components:
  route: { type: route, file: =route, trip: =trip, layover: 5 min, driving: { dwell: 20 s } }
  bus:
    type: road_vehicle
    mass: 12 t                           # assumed, as are the drag coefficient and the efficiency
    passengers: =passengers
    auxiliary_power: =auxiliary_power
    frontal_area: =2.55 m * 3.4 m
    drag_coefficient: 0.65
    motor: { power: 196.5 kW, efficiency: 90 % }

connections:
  - route.* -> bus.*

metrics:
  distance: { value: final(route.distance), unit: km, description: One round trip }
  trip_time: { value: final(route.trip_time), unit: min, description: With charging and the layover }
  unmet_energy: { value: integral(bus.unmet_power), unit: kWh, description: What the bus asked for and did not get }
