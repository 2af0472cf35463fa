format: 1
name: Terminal charging or swapping, when prices are uncertain
description: The two battery schemes lie close together. This shows how often each wins. All ranges are assumed.
alternatives:
  BS-SC: bs-sc.study.yaml
  BS-FS: bs-fs.study.yaml
uncertainty:
  samples: 200
  designs: 2
  parameters:
    storage_price: { from: 5000 RMB/kWh, to: 15000 RMB/kWh }
    charger_price: { from: 0.5 RMB/W, likely: 1 RMB/W, to: 2 RMB/W }
    day_price: { mean: 0.8745 RMB/kWh, deviation: 0.1 RMB/kWh }
    night_price: { from: 0.2 RMB/kWh, to: 0.6 RMB/kWh }
    service_life: [10 years, 12 years, 15 years]
