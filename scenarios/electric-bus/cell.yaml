# A lithium-titanate cell for fast charging. The values are assumed; `cosim fit` writes such a file from your own measurements.
format: 1
capacity: 20 Ah
ocv:
  soc: [0, 0.1, 0.5, 0.9, 1]
  voltage: [1.9 V, 2.12 V, 2.27 V, 2.5 V, 2.65 V]
r0: 1 mOhm
rc: [{ r: 0.5 mOhm, c: 40000 F }]
min_voltage: 1.5 V
max_voltage: 2.7 V
max_discharge_current: 160 A
max_charge_current: 120 A
