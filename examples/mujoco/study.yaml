name: hopper
goal: maximize
parameters:
  weights: {size: 36, start: 0, step: 0.3}
simulator:
  command: [python3, hopper.py]
budget:
  evaluations: 2000
commonSeeds: true
