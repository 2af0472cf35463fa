format: 1
name: Low-floor tram of three modules
max_speed: 70 km/h
auxiliary_power: 55 kW
# The paper gives nothing else of the vehicle: all below is assumed.
mass: 66 t                # with passengers and the store
rotating_mass: 8 %
length: 35 m
tractive_effort: 85 kN
max_power: 600 kW
max_acceleration: 1 m/s^2
deceleration: 1 m/s^2
resistance: { a: 1.7 kN, b: 30 N/(m/s), c: 6 N/(m/s)^2 }
efficiency: 85 %
regeneration: 55 %        # calibrated to 48.5 kWh a trip; the paper's states of charge imply 48 to 49
