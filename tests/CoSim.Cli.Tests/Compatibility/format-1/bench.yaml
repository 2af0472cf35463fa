format: 1
device: profile.yaml
link: standin
under_test: { capacity: 3 Ah, initial_soc: 60 % }
limits: { min_voltage: 2.8 V, max_voltage: 4.2 V, max_charge_current: 8 A, max_discharge_current: 30 A }
