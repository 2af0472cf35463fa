# The commands follow open drivers for the PSB 10000 and the PSB 9000 manual. They have not been tried on a physical device.
format: 1
description: EA Elektro-Automatik PSB 10000 bidirectional supply
protocol: scpi
identity: PSB
gap: 20 ms
positive_current: charge

measure:
  - { query: 'MEAS:ARR?', values: [voltage, current, skip] }   # one query, as five in 100 ms is tight over USB
output_query: OUTP?
status_queries: ['STAT:QUES:COND?', 'STAT:OPER:COND?']         # before the error queue, which acknowledges alarms

setup:
  - send: SYST:LOCK ON
    check: SYST:LOCK:OWNER?
    expect: REMOTE
  # The watchdog only ends remote control. This setting is what then switches the output off.
  - POWer:STAGe:AFTer:REMote OFF
  - SYST:COMM:MON:TIM {watchdog}           # not SYST:COMM:TIM, which is the time between bytes
  - SYST:COMM:MON:ACT ON
  - VOLT:PROT {max_voltage}
  - send: ['SYST:CONF:UVD {min_voltage}', 'SYST:CONF:UVD:ACT ALARM']   # listed for the source side only
    optional: true
  - CURR:PROT {max_charge_current}
  - SINK:CURR:PROT {max_discharge_current}
  - POW {max_charge_power}
  - SINK:POW {max_discharge_power}

# There is no signed current. The unit sources while VOLT is above the cell and sinks while it is below, so VOLT is also the
# voltage limit, and VOLT 0 would discharge the cell to nothing.
setpoint:
  - CURR {charge_current}
  - SINK:CURR {discharge_current}
  - VOLT {target_voltage}
switch_on: OUTP ON
switch_off: [OUTP OFF, 'SYST:LOCK ON', OUTP OFF]   # again in remote control, which the watchdog or the panel may have ended
release: ['SYST:COMM:MON:ACT OFF', 'SYST:LOCK OFF']

standin:
  identity: EA Elektro-Automatik, PSB 10080-120, STAND-IN, V1.0
  shows_units: true
  watchdog_resets: SYST:LOCK
  rules:
    - { command: '*', accepted_after: 'SYST:LOCK ON' }
    - { command: 'SYST:COMM:MON:TIM', enabled_by: ['SYST:COMM:MON:ACT ON', 'POWer:STAGe:AFTer:REMote OFF'] }
    - { command: 'SYST:CONF:UVD', enabled_by: 'SYST:CONF:UVD:ACT ALARM' }
