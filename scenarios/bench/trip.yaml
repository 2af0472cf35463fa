# A made-up trip, short enough to watch in real time.
format: 1
name: Short trip
length: 1.3 km
duration: 4 min
stops: [400, 850]   # metres from the terminal
