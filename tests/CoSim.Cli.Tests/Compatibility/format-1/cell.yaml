# For 'battery' components: write 'cell:' and this file's path.
format: 1
name: "cell"
capacity: 3.0003 Ah
min_voltage: 2.881 V   # the lowest in the tests
max_voltage: 4.236 V   # the highest in the tests
ocv:
  soc: [0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25,
        0.275, 0.3, 0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5, 0.525, 0.55, 0.575, 0.6, 0.625, 0.65,
        0.675, 0.7, 0.725, 0.75, 0.775, 0.8, 0.825, 0.85, 0.875, 0.9, 0.925, 0.95, 0.96, 0.97, 0.98, 0.99, 1]
  voltage: [3.0002 V, 3.0852 V, 3.1699 V, 3.2134 V, 3.2569 V, 3.3001 V, 3.3218 V, 3.3439 V, 3.3661 V, 3.388 V,
            3.4101 V, 3.4401 V, 3.4701 V, 3.4999 V, 3.53 V, 3.5501 V, 3.57 V, 3.5899 V, 3.61 V, 3.6251 V,
            3.6401 V, 3.6549 V, 3.67 V, 3.6876 V, 3.7051 V, 3.7225 V, 3.74 V, 3.7623 V, 3.785 V, 3.8075 V,
            3.83 V, 3.8525 V, 3.875 V, 3.8976 V, 3.92 V, 3.94 V, 3.96 V, 3.98 V, 4 V, 4.0201 V, 4.04 V,
            4.0601 V, 4.08 V, 4.1025 V, 4.1252 V, 4.1339 V, 4.1432 V, 4.152 V, 4.1611 V, 4.17 V]
r0: 18 mOhm
rc:
  - r: 6.009 mOhm
    c: 1002 F   # 6.02 s
  - r: 12 mOhm
    c: 7516 F   # 90.2 s
source:
  made_by: cosim fit 0.1.0
  tests:
    - file: "cell.measurements.csv"
      sha256: 2d6141cf5c5fca8946475c013fc19edd8860aecf8ce9213c972c8e96aa5e6cb6
      current: [-3.015 A, 6.015 A]
      initial_soc: 60 %
      voltage_rmse: 1 mV
  undetermined:
    - "thermal.activation_energy: not every test has temperatures"
