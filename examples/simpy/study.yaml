# sluice run examples/simpy/study.yaml
name: clinic
parameters:
  clerks: {min: 1, max: 20, type: integer}
  nurses: {min: 1, max: 20, type: integer}
  doctors: {min: 1, max: 20, type: integer}
  pharmacists: {min: 1, max: 20, type: integer}
simulator:
  command: [python3, clinic.py]
budget:
  evaluations: 1000
commonSeeds: true
