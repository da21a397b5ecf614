# The sample study of the Compose and Kubernetes files. Its budget is time, so there is something to watch.
name: inventory
parameters:
  reorderPoint: {min: 0, max: 500}
  orderUpTo: {min: 0, max: 500}
simulator:
  builtin: inventory
budget:
  time: 10m
parallelism: 16
