# The energy-level store of the paper's eq. 6. Its efficiency and window of charge are assumed.
format: 1
type: energy_store
charge_efficiency: =battery_efficiency
discharge_efficiency: =battery_efficiency
initial_soc: 50 %
min_soc: 10 %
max_soc: 90 %
