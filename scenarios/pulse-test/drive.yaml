# A second test of the same cell, to validate a fit on what it has not seen.
format: 1
include: scenario.yaml
name: Stop-and-go test
description: Charges a cell full, rests it, and then discharges it as a city bus would, with braking pulses.
parameters:
  profile: drive.csv
  round_time: 3 min
  rounds: 42
