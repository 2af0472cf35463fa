# The commands follow open drivers for the IT6000C. They have not been tried on a physical device.
format: 1
description: ITECH IT6000C bidirectional supply
protocol: scpi
identity: [IT60, IT61]          # the IT-M series has other limit commands
timeout: 2 s                    # a full reading has been timed at 1.3 s
gap: 20 ms
positive_current: charge

measure:
  - { query: 'MEAS:VOLT?', values: voltage }
  - { query: 'MEAS:CURR?', values: current }
output_query: OUTP?
status_queries: ['STAT:QUES:COND?', 'STAT:OPER:COND?']

setup:
  - SYST:REM
  - OUTP:PROT:CLE
  # The mode comes first: VOLT:LIM is writable only in current priority, and a change of priority overwrites limits.
  - FUNC:MODE FIXED
  - FUNC CURR
  - VOLT:LIM {upper_voltage}
  - send: VOLT:LIM:NEG {lower_voltage}     # some units take only 0 to 0.2 V; the undervoltage trip covers them
    optional: true
  - POW:LIM {max_charge_power}
  - POW:LIM:NEG -{max_discharge_power}
  - VOLT:PROT {max_voltage}
  - VOLT:PROT:STAT ON
  - VOLT:UND:PROT {min_voltage}
  - VOLT:UND:PROT:STAT ON
  - CURR:PROT {max_current}                # one level serves both directions
  - CURR:PROT:STAT ON
  # Each trip has a delay, which the last user may have left long.
  - { send: 'VOLT:PROT:DEL 0', optional: true }
  - { send: 'VOLT:UND:PROT:DEL 0', optional: true }
  - { send: 'VOLT:UND:PROT:WARM 0', optional: true }
  - { send: 'CURR:PROT:DEL 0', optional: true }
  - { send: 'OUTP:DEL:FALL 0', optional: true }
  - OUTP:PROT:WDOG:DEL {watchdog}
  - OUTP:PROT:WDOG:STAT ON
setpoint:
  - CURR {current}
switch_on: OUTP ON
switch_off: [OUTP OFF, 'SYST:REM', OUTP OFF]     # again in remote control, in case the panel had taken over
release: ['OUTP:PROT:WDOG:STAT OFF', 'SYST:LOC']

standin:
  identity: ITECH Ltd.,IT6054C-800-225,STAND-IN,1.0,1.0,1.0
  rules:
    - { command: 'VOLT:LIM', accepted_after: FUNC CURR }
    - { command: 'VOLT:LIM:NEG', accepted_after: FUNC CURR }
    - { command: FUNC, resets: ['VOLT:LIM', 'VOLT:LIM:NEG'] }
    - { command: 'VOLT:PROT', enabled_by: 'VOLT:PROT:STAT ON' }
    - { command: 'VOLT:UND:PROT', enabled_by: 'VOLT:UND:PROT:STAT ON' }
    - { command: 'CURR:PROT', enabled_by: 'CURR:PROT:STAT ON' }
    - { command: 'OUTP:PROT:WDOG:DEL', enabled_by: 'OUTP:PROT:WDOG:STAT ON' }
