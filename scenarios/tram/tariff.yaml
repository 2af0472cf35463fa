format: 1
# Table 2 of the paper. The three prices are parameters in common.yaml
price: =day_price
windows:
  - { from: "10:00", to: "15:00", price: =peak_price }
  - { from: "18:00", to: "21:00", price: =peak_price }
  - { from: "23:00", to: "07:00", price: =night_price }
