# bin/sluice runs this once, to learn which classes to cache.
parameters:
  x: {size: 2, min: -5, max: 5}
simulator:
  builtin: sphere
  options: {noise: 1, shift: 2}
solver: {name: nopa, members: [auto, cma-es]}
budget:
  evaluations: 5000
