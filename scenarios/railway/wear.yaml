# The paper gives no battery life. This curve is assumed, for a lithium-ion cell made for cycling, such as lithium titanate.
format: 1
type: cycle_ageing
cycle_life: { cycles: 15000, depth: 80 %, exponent: 1 }
repeating: true
