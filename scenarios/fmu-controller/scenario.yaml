# Build the FMUs first: `sh fmus/examples/build.sh` in the repository, or `sh src/build.sh` after `cosim new`.
format: 1
include: ../electric-bus/scenario.yaml
name: Electric bus with an FMU as its energy manager
description: >
  The electric city bus, whose charger now takes its orders from an FMU. While electricity is dear in the evening, the manager
  lets the pack run down to a reserve, and fills it again at the night rate. All data and prices are assumed.

parameters:
  reserve_soc: 50 %

components:
  manager:
    fmu: energy-manager-fmi3.fmu
    parameters: { gain: 20, max_power: =charger_power, reserve_soc: =reserve_soc }
  pack:
    swap:                            # for --swap pack=battery-fmi3.fmu
      parameters: { parallel: =strings }

connections:
  - pack.soc -> manager.soc (delayed)
  - grid.price -> manager.price (delayed)
  - manager.power_demand -> charger.power_demand     # kW to W

plots:
  State of charge: [pack.soc, manager.aimed_soc]
