goal: maximize
parameters:
  weights: {size: 18, min: -1, max: 1}    # 3 actions x 6 observations
simulator:
  command: [python3, simulator.py, Acrobot-v1]
  range: [-500, 0]
budget:
  evaluations: 3000
