# The working day of Table 7: three peak periods and five quiet ones. Trains leave both ends at the same times.
format: 1
bands:
  - { from: "07:00", to: "09:00", headway: 7 min }
  - { from: "09:00", to: "13:00", headway: 30 min }
  - { from: "13:00", to: "15:00", headway: 7 min }
  - { from: "15:00", to: "17:00", headway: 30 min }
  - { from: "17:00", to: "19:00", headway: 7 min }
  - { from: "19:00", to: "23:00", headway: 30 min }
