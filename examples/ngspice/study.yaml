# sluice run examples/ngspice/study.yaml
#
# ngspice reads a circuit from a file, and this circuit has it write its result to another.
name: filter
parameters:
  r1: {min: 1e3, max: 1e5, scale: log, start: 4700}  # ohms
  r2: {min: 1e3, max: 1e5, scale: log, start: 4700}
  c1: {min: 1, max: 100, scale: log, start: 10}      # nanofarads
simulator:
  exec: [ngspice, --batch, filter.cir]
  files: {filter.cir: filter.template}
  resultFile: error.txt
  pattern: 'error = (\S+)'
  env: {OMP_NUM_THREADS: 1}
  timeout: 30s
budget:
  evaluations: 500
