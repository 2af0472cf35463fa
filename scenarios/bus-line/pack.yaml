# Branches of 12 kWh. The cell is assumed: lithium titanate, because the paper charges at up to 8C.
type: battery
series: 261
parallel: =branches
initial_soc: =start_soc
min_soc: 10 %
max_soc: 90 %
cell:
  capacity: 20 Ah
  ocv: { soc: [0, 0.1, 0.9, 1], voltage: [1.9 V, 2.12 V, 2.5 V, 2.65 V] }
  r0: 0.8 mOhm
  min_voltage: 1.5 V
  max_voltage: 2.7 V
  max_discharge_current: 200 A
  max_charge_current: 200 A
