# sluice run examples/call-centre/study.yaml
name: call-centre
parameters:
  staff: {size: 3, min: 2, max: 20, type: integer, start: [9, 12, 9]}
  rule: {choices: [fifo, short-first, long-first]}
outputs: [cost, late]
objective: cost
constraints:
  - late <= 0.2
  - sum(staff) <= 30
simulator:
  command: [python3, centre.py]
budget:
  evaluations: 1500
commonSeeds: true
