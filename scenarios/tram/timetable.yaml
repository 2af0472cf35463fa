format: 1
name: Table 1 of the paper
bands:
  - { from: "07:30", to: "12:41", headway: 606 s, vehicles: 5 }
  - { from: "12:41", to: "17:35", headway: 505 s, vehicles: 6 }
  - { from: "17:35", to: "22:00", headway: 837 s, vehicles: 4 }
