# One cell on a cycler in the place of the battery: cosim run scenario.yaml --swap pack=bench.yaml
# A stand-in plays the cycler. For a real one, give its link, and the limits from your cell's data sheet.
format: 1
device: itech-it6000c
link: standin
under_test: { capacity: 20 Ah, initial_soc: 90 % }
limits:
  min_voltage: 1.5 V
  max_voltage: 2.75 V
  max_charge_current: 110 A
  max_discharge_current: 110 A
