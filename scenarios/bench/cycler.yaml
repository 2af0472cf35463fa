# One cell on a cycler in the place of the pack. A stand-in plays the cycler, through a real pseudo-terminal (Linux).
# For a real one, write `link: { serial: /dev/ttyUSB0, baud: 115200 }`, and the limits from your cell's data sheet.
format: 1
device: itech-it6000c
link: { serial: standin }
under_test: { capacity: 20 Ah, initial_soc: 70 % }
limits:
  min_voltage: 1.5 V
  max_voltage: 2.7 V
  max_charge_current: 120 A
  max_discharge_current: 160 A
timing: { poll: 1 s }
shadow: true                     # compares the pack's own cell model with the measured voltage
standin:
  cell: ../electric-bus/cell.yaml
  # noise: { voltage: 1 mV, current: 50 mA }
  # faults: [{ at: 60 s, kind: unplugged }]
