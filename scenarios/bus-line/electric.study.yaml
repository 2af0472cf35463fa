format: 1
name: Charging points and pack for an electric bus line
include: costs.yaml
scenario: scenario.yaml

variables:
  branches: { from: 1, to: 25, step: 1 }

plots:
  - { title: The cheapest design for each number of charging points, kind: stacked, x: charging_points,
      y: [pack_cost, charger_cost, electricity_cost] }
  - { title: The cheapest design for each pack and charger, kind: heatmap, x: charger_power, y: branches, value: total_cost }
