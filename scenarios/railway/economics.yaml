# What both storage studies share: the day as peak and quiet periods, and eqs. 7 to 19 of Energies 2020, 13, 6271.
format: 1
scenario: scenario.yaml
set: { stop: "09:00" }                     # one period of two hours
cases:
  peak: { timetable: timetables/peak.yaml }
  quiet: { timetable: timetables/quiet.yaml }
baseline: { storage: false }

parameters:
  electricity_price: 0.15 EUR/kWh          # Table 8 prints 0.015, at which the paper's own payback is out of reach
  converter_cost: 120 EUR/kW               # Table 8, as are the next four
  battery_cost: 440 EUR/kWh
  fixed_upkeep: 7.2 EUR/kW/year
  variable_upkeep: 0.0011 EUR/kWh
  horizon: 20 year
  peak_periods: 3                          # Table 7
  quiet_periods: 5
  working_days: 365                        # assumed
  interest: 5 %                            # assumed
  calendar_life: 15 year                   # assumed
  recharge_days: 0                         # eq. 14's last term pays for braking energy: 1 as printed, 365 as it was meant
  recharge_efficiency: 90 %                # assumed; only that term uses it

metrics:
  npv:
    value: present_value(cash_flow, interest, horizon) - investment - replacing
    unit: EUR
    description: Net present value (eq. 7)
  payback_time: { value: "payback(investment, cash_flow)", unit: year, description: Investment over yearly cash flow (eq. 16) }
  investment:
    value: converter_cost * (power + second_power) + battery_cost * (capacity + second_capacity)
    unit: EUR
    description: Converters and batteries (eq. 17)
  daily_saving:
    value: daily_baseline - peak_periods * peak.energy - quiet_periods * quiet.energy
    unit: MWh
    description: Grid energy saved on a working day (eq. 13)
  saved_share: { value: daily_saving / daily_baseline, unit: "%", description: Share of the grid energy saved }
  battery_life:
    value: min(calendar_life, 1 year / (working_days * (peak_periods * peak.damage + quiet_periods * quiet.damage)))
    unit: year
    description: From the simulated cycles or the calendar
  second_battery_life:
    value: min(calendar_life, 1 year / (working_days * (peak_periods * peak.second_damage + quiet_periods * quiet.second_damage)))
    unit: year
  battery_changes: { value: "replacements(battery_life, horizon)", description: Of the first store (eq. 19) }
  replacing:
    value: >-
      replacement_cost(battery_cost * capacity, interest, battery_life, horizon)
      + replacement_cost(battery_cost * second_capacity, interest, second_battery_life, horizon)
    unit: EUR
    description: Present value of new batteries (eq. 18)
  cash_flow:
    value: electricity_price * daily_saving * working_days / 1 year - upkeep
    unit: EUR/year
    description: Income less expenses (eqs. 8 to 10 and 12)
  upkeep:
    value: >-
      fixed_upkeep * (power + second_power)
      + daily_output * (variable_upkeep * working_days + electricity_price / recharge_efficiency * recharge_days) / 1 year
    unit: EUR/year
    description: Operation and maintenance (eq. 14)
  daily_baseline:
    value: peak_periods * baseline.peak.energy + quiet_periods * baseline.quiet.energy
    unit: MWh
    description: Grid energy of a working day without storage (eq. 11)
  daily_output:
    value: peak_periods * peak.store_output + quiet_periods * quiet.store_output
    unit: MWh
    description: What the stores give on a working day (eq. 15)
  daily_line_loss: { value: peak_periods * peak.line_loss + quiet_periods * quiet.line_loss, unit: MWh }

# The voltage limits of eq. 25 always hold, because trains give way first. What can fail is the power that they get.
constraints: [unmet_energy <= 1 % * grid_energy]
maximize: [npv]
