format: 1
name: How sure is the best wayside store?
description: The best store under uncertain prices. Both ranges are assumed; that of electricity starts at the price that the paper prints.
include: one-store.study.yaml
uncertainty:
  samples: 500
  designs: 3
  reoptimize: true                         # both are the study's own parameters, so known designs need no new runs
  parameters:
    electricity_price: { from: 0.015 EUR/kWh, likely: 0.15 EUR/kWh, to: 0.25 EUR/kWh }
    battery_cost: { from: 200 EUR/kWh, to: 600 EUR/kWh }
