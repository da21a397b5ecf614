# sluice run examples/python-minimal/study.yaml
name: bowl
parameters:
  x: {min: -5, max: 5}
  y: {min: -5, max: 5}
simulator:
  command: [python3, simulator.py]
budget:
  evaluations: 2000
