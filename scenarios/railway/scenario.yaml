format: 1
name: 3 kV railway with wayside storage
description: >-
  A working day on the 75.1 km double-track line of Energies 2020, 13, 6271, with the store that the paper chose.
  Values that the paper leaves out are marked as assumed.

parameters:
  regeneration: true                       # false: trains burn their braking energy
  storage: true
  reversible: false                        # true: every substation can invert
  position: 55 km
  power: 0.4 MW
  capacity: 0.2 MWh
  second_position: 6 km
  second_power: 0 MW                       # a second store exists when it has a capacity
  second_capacity: 0 MWh
  timetable: timetables/day.yaml
  stop: 24 h                               # the last train arrives before midnight
  no_load_voltage: 3600 V                  # assumed
  dead_band: 50 V                          # assumed: stores rest this close to the no-load voltage
  converter_efficiency: 97 %               # assumed
  battery_efficiency: 96 %                 # assumed, each way
  c_rate: 5                                # assumed: the battery's current limit (eq. 26), in capacities per hour
  store_track: 1                           # assumed; 0 joins both tracks, which saves energy even without a battery
  has_first: =storage and capacity > 0 MWh
  has_second: =storage and second_capacity > 0 MWh

time: { step: 15 s, start: "07:00", stop: =stop }

components:
  trains:
    type: train_fleet
    line: line.yaml
    vehicle: train.yaml
    timetable: =timetable

  network:
    type: dc_network
    tracks: 2                              # assumed
    contact_resistance: 0.033 Ohm/km       # 540 mm2 of copper
    return_resistance: 0.017 Ohm/km        # assumed
    min_voltage: 2000 V                    # EN 50163
    max_voltage: 3900 V
    substations:                           # Table 5
      positions: [1 km, 16 km, 30 km, 45 km, 60 km, 73 km]
      units: 2
      unit_power: 5.4 MW
      unit_resistance: 0.13 Ohm
      no_load_voltage: =no_load_voltage
      reversible: =reversible
      recovery_voltage: =no_load_voltage + 50 V   # assumed
    trains:
      train: { count: 16, max_current: 3500 A, regeneration: =regeneration }   # the current is assumed
    stores:
      store:
        enabled: =has_first
        position: =position
        power: =power
        include: converter.yaml
      second_store:
        enabled: =has_second
        position: =second_position
        power: =second_power
        include: converter.yaml

  store: { include: store.yaml, enabled: =has_first, capacity: =capacity, rated_power: =c_rate * capacity / 1 h }
  second_store:
    { include: store.yaml, enabled: =has_second, capacity: =second_capacity, rated_power: =c_rate * second_capacity / 1 h }
  wear: { include: wear.yaml, enabled: =has_first }
  second_wear: { include: wear.yaml, enabled: =has_second }

connections:
  - trains.* -> network.*
  - network.store_power_demand -> store.power_demand
  - store.max_discharge_power -> network.store_max_discharge_power (delayed)
  - store.max_charge_power -> network.store_max_charge_power (delayed)
  - store.soc -> wear.soc
  - network.second_store_power_demand -> second_store.power_demand
  - second_store.max_discharge_power -> network.second_store_max_discharge_power (delayed)
  - second_store.max_charge_power -> network.second_store_max_charge_power (delayed)
  - second_store.soc -> second_wear.soc

plots:
  Power on the line: [network.grid_power, network.regenerated_power, network.rheostat_power]
  Line voltage: [network.highest_voltage, network.lowest_voltage]
  Store power: [network.store_line_power, network.second_store_line_power]
  Store charge: [store.soc, second_store.soc]

metrics:
  energy:
    value: grid_energy + refill_energy
    unit: MWh
    description: Energy from the grid, with the stores ending no emptier than they began
  rheostat_energy: { value: integral(network.rheostat_power), unit: MWh, description: Braking energy burnt on the trains }
  line_loss: { value: integral(network.line_loss), unit: MWh }
  store_output:
    value: integral(max(network.store_line_power, 0 W) + max(network.second_store_line_power, 0 W))
    unit: MWh
    description: Energy that the stores gave to the line
  lowest_voltage: { value: min(network.lowest_voltage), unit: V }
  highest_voltage: { value: max(network.highest_voltage), unit: V }
  unmet_energy: { value: integral(network.unmet_power), unit: kWh, description: Traction energy that the line could not bring }
  regenerated_energy: { value: integral(network.regenerated_power), unit: MWh, description: Braking energy fed to the line }
  grid_energy: { value: integral(network.grid_power), unit: MWh, description: Net energy at the substations' busbars }
  refill_energy:
    value: >-
      (capacity * max(initial(store.soc) - final(store.soc), 0)
      + second_capacity * max(initial(second_store.soc) - final(second_store.soc), 0)) / (battery_efficiency * converter_efficiency)
    unit: MWh
    description: What it takes to bring the stores back to their first charge; a surplus earns nothing
  damage: { value: final(wear.damage), description: The share of the battery's cycle life that the run used }
  second_damage: final(second_wear.damage)
