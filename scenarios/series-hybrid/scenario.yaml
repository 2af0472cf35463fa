format: 1
name: Series hybrid bus
description: >
  A diesel-electric city bus with a lithium-ion pack, after Carignano, Nigro, Junco and Orbaiz (IJSPM 12, 2017).
  Values that the paper does not give are marked as assumed in the scenario file.

parameters:
  cycle: city-cycle.yaml                 # or your own table of time and speed
  strategy: optimal                      # or ecms, rules
  engine_power: 115 kW
  branches: 14
  engine_map: engine.csv                 # the three maps are assumed
  generator_map: generator.csv
  motor_map: motor.csv
  cycle_life: 2000                       # assumed
  working_time: =16 h * 6 * 52           # per year
  fuel_price: 1 USD/L
  pack_price: 500 USD/kWh

  motor_power: =125 kW / 0.95                                                   # eq. 5
  cell_resistance: 5.935 mOhm                                                   # inferred from 332 kW for 16 branches
  pack_power: =(305 V - 260 V) * 260 V / (95 * cell_resistance) * branches      # eq. 14
  pack_energy: =305 V * 2.5 Ah * branches
  rated_motor_efficiency: 96 %           # inferred from the empty cells of Table 2, with a generator efficiency of 1
  cruising_speed: 16 m/s
  cruising_force: =14.1 t * 9.81 m/s2 * (0.008 + 1.2e-4 s/m * cruising_speed) + 0.5 * 1.2 kg/m3 * 0.65 * 8.06 m2 * cruising_speed^2

time: { step: 1 s, stop: cycle }

components:
  cycle: { type: drive_cycle, file: =cycle }
  bus:
    type: road_vehicle
    mass: 11700 kg
    passengers: 40
    passenger_mass: 60 kg                # the paper's 2,400 kg of cargo
    rotating_mass: 5 %                   # assumed
    frontal_area: 8.06 m2
    drag_coefficient: 0.65
    rolling_resistance: 0.008
    rolling_per_speed: 1.2e-4 s/m
    wheel_radius: 0.51 m
    gear_ratio: 10.5                     # assumed: 73 km/h at the top speed of the map
    drivetrain_efficiency: 95 %
    motor: { power: =motor_power, map: =motor_map }
  engine: &engine
    type: engine
    power: =engine_power
    map: =engine_map
    generator: { map: =generator_map }
    median_life: 4667 h                  # assumed
  pack: &pack
    type: battery
    series: 95
    parallel: =branches
    initial_soc: 70 %                    # assumed, as is the window
    min_soc: 40 %
    max_soc: 90 %
    cell:
      capacity: 2.5 Ah
      ocv: { soc: [0, 1], voltage: [=295 V / 95, =315 V / 95] }   # assumed, around the nominal 305 V
      r0: =cell_resistance
      min_voltage: =260 V / 95           # the converter's range
      max_voltage: =360 V / 95
      max_discharge_current: 120 A
      max_charge_current: 120 A
  manager: { type: energy_manager, strategy: =strategy, engine: *engine, pack: *pack, converter_efficiency: 95 % }
  dc_link: { type: sum, add: [bus], subtract: [engine] }
  converter: { type: converter, efficiency: 95 %, brake_resistor: true }
  wear:
    type: throughput_ageing
    capacity: =2.5 Ah * branches
    cycle_life: =cycle_life
    calendar_life: 10 year
    time_in_use: =working_time / 1 year

connections:
  - cycle.* -> bus.*
  - bus.power -> manager.demand
  - manager.engine_power -> engine.power_demand
  - bus.power -> dc_link.bus
  - engine.power -> dc_link.engine
  - dc_link.total -> converter.power_demand
  - converter.store_power -> pack.power_demand
  - pack.* -> wear.*
  - pack.* -> manager.* (delayed)
  - pack.* -> converter.* (delayed)

plots:
  Power: [bus.power, engine.power, pack.power]
  State of charge: [pack.soc]
  Speed: [cycle.speed, bus.actual_speed]

metrics:
  yearly_cost: { value: fuel_cost + pack_cost, unit: USD/year, description: Fuel and the pack's wear (eq. 36) }
  consumption: { value: fuel / final(bus.distance), unit: L/100km, description: Diesel }
  above_optimum: { value: fuel / optimal_fuel - 1, unit: "%", description: Fuel above the least for the same final charge }
  engine_life: { value: 1 / (final(engine.damage) * cycles), unit: year, description: From the work done (eq. 33) }
  pack_life: { value: 1 / (final(wear.damage) * cycles), unit: year, description: From throughput and calendar (eqs. 28 and 35) }
  soc_change: { value: final(pack.soc) - initial(pack.soc), unit: "%", description: From the start of the cycle to its end }
  fuel_cost: { value: fuel * cycles * fuel_price, unit: USD/year }                 # eq. 34
  pack_cost: { value: pack_energy * pack_price / pack_life, unit: USD/year }       # eq. 35
  fuel: { value: final(engine.fuel), unit: L }
  optimal_fuel: { value: final(manager.optimal_fuel), unit: L }
  cycles: { value: working_time / 1 year / final(time), unit: 1/year }
  distance: { value: final(cycle.distance), unit: km }
  missed_distance: { value: distance - final(bus.distance), unit: m, description: Where the cycle asks for more than the motor has }
  unmet_energy: { value: integral(converter.unmet_power), unit: kWh, description: What engine and pack could not give }
  oversizing: (engine_power + 0.95 * pack_power) * rated_motor_efficiency / motor_power      # eq. 10
  hybridisation: 0.95 * pack_power / (0.95 * pack_power + engine_power)                      # eq. 11
  cruising_power: { value: cruising_force * cruising_speed / 0.95 / rated_motor_efficiency, unit: kW }
