format: 1
name: Pack under a load profile
parameters: { strings: 17 }
time: { step: 1 s, stop: 1 min, algorithm: gauss-seidel }
components:
  load: { type: table, file: load.csv }
  pack: { type: battery, series: 160, parallel: =strings, initial_soc: 60 %, cell: cell.yaml }
connections:
  - load.power -> pack.power_demand
events:
  - { at: 50 s, until: 55 s, target: pack.power_demand, override: 0 kW }
record: [pack.*]
metrics:
  lowest_soc: min(pack.soc)
  energy: { value: integral(pack.power), unit: kWh }
