# An assumed 18650 cell, for the simulation and its stand-in. A real bench uses none of these values.
format: 1
capacity: 3 Ah
ocv:
  soc: [0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
  voltage: [3 V, 3.17 V, 3.3 V, 3.41 V, 3.53 V, 3.61 V, 3.67 V, 3.74 V, 3.83 V, 3.92 V, 4 V, 4.08 V, 4.17 V]
r0: 18 mOhm
rc:
  - { r: 6 mOhm, tau: 6 s }
  - { r: 12 mOhm, tau: 90 s }
