# The peak headway alone. It begins early, so that the line is in full service by 07:00.
format: 1
bands:
  - { from: "05:00", to: "23:00", headway: 7 min }
