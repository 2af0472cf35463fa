# A stand-in for a cycler, with noisy meters. For a real one, name its device and link, and take the limits from the data sheet.
format: 1
device: cosim-json
link: standin
under_test: { capacity: 3 Ah, initial_soc: 60 % }
limits:
  min_voltage: 2.8 V
  max_voltage: 4.25 V
  max_charge_current: 4 A
  max_discharge_current: 20 A
timing: { poll: 1 s }
standin:
  cell: cell.yaml
  noise: { voltage: 1 mV, current: 5 mA }
  seed: 1
