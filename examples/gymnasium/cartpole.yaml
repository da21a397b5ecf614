goal: maximize
parameters:
  weights: {size: 8, min: -1, max: 1}    # 2 actions x 4 observations
simulator:
  command: [python3, simulator.py, CartPole-v1]
  range: [0, 500]
budget:
  evaluations: 1000
