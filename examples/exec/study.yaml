# sluice run examples/exec/study.yaml
#
# mill.py knows nothing of Sluice. It is started for each evaluation, and the pattern picks the
# value out of its report.
name: mill
goal: maximize
parameters:
  speed: {min: 0.5, max: 2}
  interval: {min: 5, max: 500, scale: log}
simulator:
  exec: [python3, mill.py, --speed, "{speed}", --service-every, "{interval}", --seed, "{seed}"]
  pattern: 'profit per day: +(\S+)'
  timeout: 60s
budget:
  evaluations: 500
