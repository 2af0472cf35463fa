format: 1
name: Supply schemes by the time available for charging
description: The best pack of each scheme, as in Tables 4 to 8 and Figures 9 and 10 of Yang et al., Energies 2020, 13, 6227.
alternatives:
  US-FC:
    include: us-fc.study.yaml
    set: { charging_time: 0.5 min }
  BS-SC:
    include: bs-sc.study.yaml
    repeat:
      c_rate: [5, 3, 1]
      charging_time: [2 min, 3 min, 4 min, 5 min, 6 min, 8 min, 10 min]
  BS-FS:
    include: bs-fs.study.yaml
    set: { charging_time: 10 min, c_rate: 1 }
plots:
  - title: Daily cost and its parts
    kind: stacked
    x: charging_time
    y: [purchase, replacement, electricity, construction, maintenance]
  - { title: Pack mass, kind: bars, x: charging_time, y: [pack_mass], by: [alternative, c_rate] }
  - { title: Daily cost by charging time, kind: line, x: charging_time, y: [daily_cost], by: [alternative, c_rate] }
