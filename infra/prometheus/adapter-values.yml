# Helm values for prometheus-adapter: they give the evaluators' autoscaler its backlog metric.
rules:
  external:
    # Studies' series come and go, so the metric is tied to one that is always there, and is 0 without them.
    - seriesQuery: sluice_workers
      name: {matches: sluice_workers, as: sluice_backlog_evaluations}
      resources:
        overrides:
          namespace: {resource: namespace}
      metricsQuery: sum(sluice_queued_evaluations{<<.LabelMatchers>>} + sluice_in_flight_evaluations{<<.LabelMatchers>>}) or vector(0)
