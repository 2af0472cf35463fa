format: 1
description: Any cycler or charger that speaks CoSim's JSON protocol
protocol: json
