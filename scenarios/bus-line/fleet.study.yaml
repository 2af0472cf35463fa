format: 1
name: Electric, hybrid and diesel buses on one line
description: The cost per bus when 1 to 10 buses share the chargers, at three fuel prices. The low and the high price are assumed.

repeat: { buses: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], fuel_price: [0.88 EUR/L, 1.1 EUR/L, 1.32 EUR/L] }
alternatives:
  Electric: electric.study.yaml
  Hybrid: hybrid.study.yaml

plots:
  - { title: Cost against a diesel bus, x: buses, y: [versus_diesel], by: [alternative, fuel_price] }
  - { title: Cost per bus at 1.1 EUR/L, x: buses, y: [total_cost, diesel_cost], by: alternative, where: { fuel_price: 1.1 EUR/L } }
