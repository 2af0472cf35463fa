# The commands follow the RP7900 guide and open drivers. They have not been tried on a physical device.
# No source confirmed those marked [?]; a unit that refuses one is not armed, unless it is optional.
format: 1
description: Keysight RP7900 regenerative power system
protocol: scpi
identity: RP79
positive_current: charge
cautions: the RP7900 has no known current trip in current priority, so only CoSim and your fuse limit the current

measure:
  - { query: 'MEAS:VOLT?', values: voltage }
  - { query: 'MEAS:CURR?', values: current }
output_query: OUTP:STAT?
status_queries: STAT:QUES:COND?            # bit 11 is the watchdog

# No *RST: it disables the watchdog and the undervoltage trip.
setup:
  - OUTP:PROT:CLE                          # puts the output back as it was; switch_off is always sent before setup
  - SOUR:FUNC CURR                         # current priority matches the cell's voltage; voltage priority can start from 0 V
  - SOUR:VOLT:LIM {upper_voltage}
  - VOLT:PROT {max_voltage}                # [?]
  # A unit must take at least one of the two lower limits.
  - send: VOLT:LIM:LOW {lower_voltage}     # [?]
    optional: true
  - send: ['VOLT:PROT:LOW {min_voltage}', 'VOLT:PROT:LOW:STAT ON']   # RP793x and RP794x only
    optional: true
  # These act in voltage priority, should the unit be switched to it.
  - SOUR:CURR:LIM {max_charge_current}
  - CURR:LIM:NEG -{max_discharge_current}  # [?]
  - SOUR:CURR:PROT:STATE 1
  - OUTP:PROT:WDOG:DEL {watchdog}
  - OUTP:PROT:WDOG ON
setpoint:
  - SOUR:CURR:LEV {current}
switch_on: OUTP:STAT 1
switch_off: OUTP:STAT 0
release: OUTP:PROT:WDOG OFF

standin:
  identity: Keysight Technologies,RP7931A,STAND-IN,B.01.00
  rules:
    - { command: 'OUTP:PROT:CLE', resumes_output: true }
    - { command: '*RST', resets: ['OUTP:PROT:WDOG', 'VOLT:PROT:LOW:STAT'] }
    - { command: 'VOLT:PROT:LOW', enabled_by: 'VOLT:PROT:LOW:STAT ON' }
    - { command: 'SOUR:CURR:LIM', enabled_by: 'SOUR:FUNC VOLT' }
    - { command: 'CURR:LIM:NEG', enabled_by: 'SOUR:FUNC VOLT' }
    - { command: 'OUTP:PROT:WDOG:DEL', enabled_by: 'OUTP:PROT:WDOG ON' }
