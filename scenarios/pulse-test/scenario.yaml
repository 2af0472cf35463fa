# Characterises one cell. On a bench the currents scale with the capacity in the bench file, and stay within its limits:
#   cosim run scenario.yaml --swap cell=standin.yaml --out pulses
#   cosim fit pulses/cell.measurements.csv --out fitted.yaml
#   cosim validate fitted.yaml pulses/cell.measurements.csv
format: 1
name: Pulse test
description: >
  Charges a cell full, rests it, and then repeats pulses in both directions, a discharge by a tenth and a long rest,
  until the cell is empty.

parameters:
  profile: pulses.csv              # one round, in capacities per hour
  rounds: 11                       # one more than empties the cell, so that it ends on its limit
  round_time: 46 min
  intensity: 1                     # scales the profile; below 1, add rounds
  charge_rate: 0.5 /h
  charge_time: 150 min             # enough from empty; the voltage limit tapers the end
  first_rest: 30 min
  capacity: 3 Ah                   # of the simulated cell; a bench file's capacity takes its place

time: { step: 1 s, stop: =charge_time + first_rest + rounds * round_time }

components:
  profile: { type: table, file: =profile, interpolation: hold, period: =round_time, start: =charge_time + first_rest }
  demand:
    type: formula
    value: capacity * if(time < charge_time, -charge_rate, if(time < charge_time + first_rest, 0, intensity * profile.rate))
  cell: { type: battery, cell: { include: cell.yaml, capacity: =capacity }, initial_soc: 60 % }

connections:
  - demand.value -> cell.current_demand

record: [cell.voltage, cell.current, cell.soc]
plots:
  Cell: [cell.voltage, cell.current, cell.soc]

metrics:
  depth: { value: max(cell.soc) - min(cell.soc), unit: "%", description: The range of charge that the test covered }
  lowest_voltage: { value: min(cell.voltage), unit: V }
  highest_voltage: { value: max(cell.voltage), unit: V }
