# Assumed throughout: ten buses that need the paper's 2.5 MWh a day.
all_day:
  count: 6
  capacity: 350 kWh
  spacing: 10 min
  trips: [{ leaves: "05:30", returns: "21:00", distance: 230 km }]
rush_hour:
  count: 4
  capacity: 200 kWh
  spacing: 15 min
  trips:
    - { leaves: "06:30", returns: "10:00", distance: 75 km }
    - { leaves: "15:30", returns: "19:30", distance: 75 km }
