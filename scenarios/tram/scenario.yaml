format: 1
name: Catenary-free tram charged at the terminals (BS-SC)
description: >-
  One round trip of one tram stands for a day on a line without overhead wires. The pack is charged by CC-CV at both ends.
  After Yang, Zhang, Wei and Wang, Energies 2020, 13, 6227.
include: common.yaml

parameters:
  series: 238
  parallel: 17
  charging_time: 6 min
  c_rate: 3
  stations: 2

  cell: lto-20ah.yaml
  cell_capacity: 20 Ah                # these three are the cell's ratings; change them with the cell
  cell_voltage: 2.3 V
  cell_max_voltage: 2.7 V
  energy_density: 78 Wh/kg            # inferred from the paper's pack masses
  storage_price: 10000 RMB/kWh
  min_soc: 30 %
  max_soc: 90 %
  max_c_rate: 5
  cycle_life:                         # eq. 5
    exponentials: [{ cycles: 675200, decay: 14.24 }, { cycles: 161500, decay: 3.195 }]
  one_c: =parallel * cell_capacity / 1 h

components:
  pack: { type: battery }
  charger: { current: =c_rate * one_c, max_voltage: =series * cell_max_voltage }

connections:
  - tram.at_terminal -> window.docked

metrics:
  pack_energy: { value: series * parallel * cell_voltage * cell_capacity, unit: kWh, description: Rated energy of one pack }
  peak_charge_power: { value: series * cell_max_voltage * c_rate * one_c, unit: kW, description: Full current at the highest voltage }
  peak_c_rate: { value: max(abs(pack.current)) / one_c, description: "Highest current, in capacities per hour" }
