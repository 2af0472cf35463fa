format: 1
name: Four ways to treat braking energy
description: A working day on the 3 kV line without regeneration, with it, with the paper's store, and with reversible substations.
scenario: scenario.yaml
baseline: { regeneration: false, storage: false, reversible: false }
alternatives:
  No regeneration: { set: { regeneration: false, storage: false } }
  Regeneration: { set: { storage: false } }
  Storage: { set: { storage: true } }
  Reversible substations: { set: { storage: false, reversible: true } }
metrics:
  saved_share: { value: 1 - energy / baseline.energy, unit: "%", description: Grid energy saved against no regeneration }
minimize: [energy]
plots:
  - { title: Energy from the grid, kind: bars, x: alternative, y: [energy] }
  - { title: Braking energy, kind: stacked, x: alternative, y: [regenerated_energy, rheostat_energy] }
