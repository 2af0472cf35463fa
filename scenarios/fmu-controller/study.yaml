# Build the FMUs first: `sh fmus/examples/build.sh` in the repository, or `sh src/build.sh` after `cosim new`.
format: 1
name: Tuning the energy manager
description: How low may the reserve go, and how firm should the controller be, if the pack is to stay above 30 %?
scenario: scenario.yaml

variables:
  reserve_soc: { from: 40 %, to: 80 %, step: 5 % }
  manager.gain: [5, 10, 20, 40]      # a parameter of the FMU

constraints: [lowest_soc >= 30 %, final_soc >= 85 %]
minimize: [daily_cost]
algorithm: { name: exhaustive }
