format: 1
name: Ultracapacitors, charged at every stop (US-FC)
include: limits.yaml
scenario: us-fc.yaml
variables:
  parallel: { from: 1, to: 12, step: 1 }    # 12 are too heavy at any voltage
constraints:
  - charge_shortfall <= 1 %                 # of the voltage, whose last part the cell's resistance slows
