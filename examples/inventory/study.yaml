# sluice run examples/inventory/study.yaml
#
# When stock falls below reorderPoint, it is filled up to orderUpTo. The value is the mean cost of
# ordering, holding and shortage over 30 periods. The exact optimum is (120.4, 320.4).
name: inventory
parameters:
  reorderPoint: {min: 0, max: 500}
  orderUpTo: {min: 0, max: 500}
simulator:
  builtin: inventory
  options: {periods: 30}
budget:
  evaluations: 100_000
commonSeeds: true
