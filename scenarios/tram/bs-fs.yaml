format: 1
name: Catenary-free tram with swapped batteries (BS-FS)
description: >-
  The run follows one pack through a round trip, the swap and its charge in the station. The station repeats that charge over the
  timetable. After Yang, Zhang, Wei and Wang, Energies 2020, 13, 6227.
include: scenario.yaml

parameters:
  series: 276
  parallel: 15
  charging_time: 10 min               # here the time that a swap takes
  c_rate: 1
  stations: 1
  night_charging: "00:00"

time:
  stop: =round_trip + (max_soc - min_soc) * 1 h / c_rate + 5 min

components:
  window: { enabled: false }
  station:
    type: swap_station
    timetable: =timetable
    round_trip: =round_trip
    tariff: =tariff
    swap_time: =charging_time
    night_charging: =night_charging

connections:
  - tram.parked -> station.docked
  - station.connected -> charger.connected
  - charger.grid_power -> station.charge_power (delayed)

metrics:
  spare_packs: { value: final(station.spare_packs), description: Packs that wait or charge in the station }
  charge_time: { value: final(station.charge_time), unit: min, description: Time to charge one pack }
  peak_charge_power: { value: final(station.peak_power) * charger_efficiency, description: All packs in the day's busiest minute }
  electricity: { value: final(station.daily_cost) / transformer_efficiency / 1 day }
  charge_shortfall: { value: max_soc - final(pack.soc) }
