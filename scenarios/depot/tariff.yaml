# Industrial prices in Morocco (Table 8). Assumed: winter is October to March.
price: 0.10 USD/kWh
windows:
  - { months: [10, 11, 12, 1, 2, 3], from: "17:00", to: "22:00", price: 0.14 USD/kWh }
  - { months: [10, 11, 12, 1, 2, 3], from: "22:00", to: "07:00", price: 0.07 USD/kWh }
  - { months: [4, 5, 6, 7, 8, 9], from: "18:00", to: "23:00", price: 0.14 USD/kWh }
  - { months: [4, 5, 6, 7, 8, 9], from: "23:00", to: "07:00", price: 0.07 USD/kWh }
export_price: =export_price
