# The control of a wayside store. The paper gives no law, so all of it is assumed.
format: 1
track: =store_track
efficiency: =converter_efficiency
charge_above: =no_load_voltage + dead_band
discharge_below: =no_load_voltage - dead_band
band: 50 V
