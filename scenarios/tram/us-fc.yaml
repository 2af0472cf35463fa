format: 1
name: Catenary-free tram with ultracapacitors (US-FC)
description: >-
  One round trip of one tram stands for a day on a line without overhead wires. Each stop refills the pack at a constant current.
  After Yang, Zhang, Wei and Wang, Energies 2020, 13, 6227.
include: common.yaml

parameters:
  series: 351
  parallel: 6
  charging_time: 30 s

  cell: uc-7500f.yaml
  cell_capacitance: 7500 F
  cell_voltage: 2.7 V
  energy_density: 4 Wh/kg             # inferred from the paper's pack masses
  storage_price: 50000 RMB/kWh
  min_soc: 25 %                       # of the energy, as in eq. 3c
  max_soc: 100 %
  cycle_life: { cycles: 1000000, exponent: 0 }   # at any depth

components:
  pack: { type: ultracapacitor }
  window: { capacity: =parallel * cell_capacitance * cell_voltage }

connections:
  - tram.at_stop -> window.docked
  - tram.power -> window.load
  - pack.voltage -> window.voltage (delayed)
  - window.power_demand -> charger.power_demand

metrics:
  lowest_soc: { value: min(pack.soc) ^ 2, description: Lowest share of the rated energy }
  stations: { value: final(tram.stops), description: One at every stop }
  pack_energy: { value: series * parallel * cell_capacitance * cell_voltage ^ 2 / 2, unit: kWh, description: Rated energy of one pack }
  lowest_voltage: { value: min(pack.voltage), unit: V, description: Lowest voltage of the pack }
  peak_charge_power:
    value: capacitor_peak_power(cell_capacitance * parallel / series, series * cell_voltage, lowest_voltage, charging_time)
    unit: kW
    description: At the end of a charge from that voltage
