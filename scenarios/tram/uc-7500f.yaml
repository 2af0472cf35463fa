format: 1
name: Ultracapacitor, 7500 F   # the capacitance and the voltage are parameters in us-fc.yaml
capacitance: =cell_capacitance
rated_voltage: =cell_voltage
max_voltage: =cell_voltage
r0: 0.2 mOhm                   # assumed
