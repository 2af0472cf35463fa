# The cycler as a separate process in real time, to rehearse arming, Ctrl-C and a pulled cable (Linux):
#   cosim standin rehearsal.yaml
#   cosim run scenario.yaml --swap pack=rehearsal.yaml --arm
format: 1
include: cycler.yaml
link: { serial: ./cycler.tty }   # `cosim standin` gives its pseudo-terminal this name
timing: { poll: 250 ms }
standin:
  noise: { voltage: 1 mV, current: 50 mA }
  resolution: { voltage: 0.1 mV, current: 10 mA }
  latency: 2 ms
