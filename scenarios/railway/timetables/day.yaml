# The working day of Table 7: three peak periods and five quiet ones. Trains leave both ends at the same times.
# A peak band ends early, or its last train would leave one minute ahead of the next band's first.
format: 1
bands:
  - { from: "07:00", to: "08:55", headway: 7 min }
  - { from: "09:00", to: "13:00", headway: 30 min }
  - { from: "13:00", to: "14:55", headway: 7 min }
  - { from: "15:00", to: "17:00", headway: 30 min }
  - { from: "17:00", to: "18:55", headway: 7 min }
  - { from: "19:00", to: "23:00", headway: 30 min }
