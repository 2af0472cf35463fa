# A 15 kW supply in the place of the 150 kW charger. A stand-in plays the supply, through an embedded MQTT broker.
# For a real one, write `link: { mqtt: HOST:1883, topic: lab/charger1 }`, and the limits of the load on its terminals.
format: 1
device: cosim-json
link: { mqtt: standin }
scale: { current: 10 }
limits:
  min_voltage: 450 V
  max_voltage: 750 V
  max_charge_current: 30 A
  max_discharge_current: 0 A
  max_temperature: 60 degC
