format: 1
name: Lithium titanate cell, 20 Ah
capacity: 20 Ah
min_voltage: 1.5 V
max_voltage: 2.7 V
# The paper gives no curve and no resistances: all below is assumed, around its nominal 2.3 V.
ocv:
  soc: [0, 0.05, 0.1, 0.3, 0.5, 0.7, 0.9, 1]
  voltage: [1.8 V, 2.05 V, 2.12 V, 2.2 V, 2.27 V, 2.37 V, 2.51 V, 2.65 V]
r0: 1 mOhm
rc: [{ r: 0.5 mOhm, c: 40000 F }]
