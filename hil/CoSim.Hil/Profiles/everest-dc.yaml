# The topics follow EVerest's power_supply_DC API. They have not been tried on a physical device.
format: 1
description: DC supply that speaks EVerest's power_supply_DC API over MQTT
protocol: everest
timeout: 2 s                    # a supply reports at least once a second
cautions: >-
  EVerest's API cannot set or read back trips or a watchdog; set them on the supply itself, and check that it switches off
  within timing.watchdog when the heartbeat stops
