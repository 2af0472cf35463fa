format: 1
name: Battery, charged at the terminals (BS-SC)
include: limits.yaml
scenario: scenario.yaml
variables:
  parallel: { from: 1, to: 37, step: 1 }    # 37 are too heavy at any voltage
constraints:
  - peak_c_rate <= max_c_rate
  - charge_shortfall <= 0.01 %
