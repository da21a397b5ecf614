# promtool test rules infra/prometheus/alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: only a running study with an evaluator and no progress is stalled
    interval: 1m
    input_series:
      - {series: 'sluice_study_state{study="stuck", state="searching"}', values: 1x60}
      - {series: 'sluice_evaluations_total{study="stuck"}', values: 0+10x10 100x50}
      - {series: 'sluice_study_state{study="slow", state="measuring"}', values: 1x60}
      - {series: 'sluice_evaluations_total{study="slow"}', values: 0x19 1x19 2x20}
      - {series: 'sluice_study_state{study="done", state="searching"}', values: 0x60}
      - {series: 'sluice_study_state{study="done", state="finished"}', values: 1x60}
      - {series: 'sluice_evaluations_total{study="done"}', values: 100x60}
      - {series: 'sluice_study_state{study="unserved", state="searching"}', values: 1x60}
      - {series: 'sluice_evaluations_total{study="unserved"}', values: 0x60}
      - {series: 'sluice_waiting_for_evaluator{study="unserved"}', values: 1x60}
    alert_rule_test:
      - {eval_time: 37m, alertname: SluiceStudyStalled, exp_alerts: []}
      - eval_time: 42m
        alertname: SluiceStudyStalled
        exp_alerts:
          - exp_labels: {study: stuck, severity: warning}
            exp_annotations:
              summary: Study stuck has recorded no evaluation for 30 minutes.
              description: A simulator may hang, or Kafka may be unreachable. See what `sluice status` says.

  - name: studies that wait on one topic make one alert, until an evaluator comes
    interval: 1m
    input_series:
      - {series: 'sluice_waiting_for_evaluator{study="a", simulator="queue"}', values: 1x10 0x10}
      - {series: 'sluice_waiting_for_evaluator{study="b", simulator="queue"}', values: 1x10 0x10}
      - {series: 'sluice_waiting_for_evaluator{study="c", simulator="served"}', values: 0x20}
    alert_rule_test:
      - {eval_time: 4m, alertname: SluiceNoEvaluator, exp_alerts: []}
      - eval_time: 6m
        alertname: SluiceNoEvaluator
        exp_alerts:
          - exp_labels: {simulator: queue, severity: warning}
            exp_annotations:
              summary: Work waits on sluice.requests.queue, and nobody serves it.
              description: Start `sluice evaluator` with the study's file.
      - {eval_time: 12m, alertname: SluiceNoEvaluator, exp_alerts: []}

  - name: a lasting stall alerts with its reason, but not a brief one or a missing evaluator
    interval: 1m
    input_series:
      - {series: 'sluice_stalled{study="hung", reason="long_evaluation"}', values: 1x10}
      - {series: 'sluice_stalled{study="brief", reason="kafka_unreachable"}', values: 0x3 1x2 0x5}
      - {series: 'sluice_stalled{study="unserved", reason="no_evaluator"}', values: 1x10}
    alert_rule_test:
      - eval_time: 6m
        alertname: SluiceStudyHeldUp
        exp_alerts:
          - exp_labels: {study: hung, reason: long_evaluation, severity: warning}
            exp_annotations:
              summary: Study hung is held up (long_evaluation).
              description: "`sluice status` gives the cause, and what to do."

  - name: an evaluator that several studies set aside makes one alert
    interval: 1m
    input_series:
      - {series: 'sluice_evaluator_set_aside{study="a", simulator="queue", evaluator="bad"}', values: 1x15}
      - {series: 'sluice_evaluator_set_aside{study="b", simulator="queue", evaluator="bad"}', values: 1x15}
      - {series: 'sluice_evaluator_set_aside{study="a", simulator="queue", evaluator="mended"}', values: 1x5 0x10}
    alert_rule_test:
      - eval_time: 11m
        alertname: SluiceEvaluatorSetAside
        exp_alerts:
          - exp_labels: {simulator: queue, evaluator: bad, severity: warning}
            exp_annotations:
              summary: Evaluator bad of queue is broken, far too slow or of another version.
              description: Its own log says why, and so does `sluice status NAME`.

  - name: a high share of failures alerts, but a low share or a single failure does not
    interval: 1m
    input_series:
      - {series: 'sluice_evaluations_total{study="broken"}', values: 0+100x20}
      - {series: 'sluice_failed_evaluations_total{study="broken"}', values: 0+25x20}
      - {series: 'sluice_evaluations_total{study="fine"}', values: 0+100x20}
      - {series: 'sluice_failed_evaluations_total{study="fine"}', values: 0+5x20}
      - {series: 'sluice_evaluations_total{study="unlucky"}', values: 0x7 2x12}
      - {series: 'sluice_failed_evaluations_total{study="unlucky"}', values: 0x7 1x12}
    alert_rule_test:
      - eval_time: 15m
        alertname: SluiceHighFailureRate
        exp_alerts:
          - exp_labels: {study: broken, severity: warning}
            exp_annotations:
              summary: 25% of the evaluations of broken fail.
              description: The live page shows the last error, and the fleet dashboard the causes.

  - name: a solver is down when it does not answer, and when it has vanished
    interval: 1m
    input_series:
      - {series: 'up{job="sluice-solver", instance="one"}', values: 1 0 1 1 0x4 1 stale}
      - {series: 'up{job="sluice-evaluator", instance="two"}', values: 0x15}
    alert_rule_test:
      - {eval_time: 3m, alertname: SluiceSolverDown, exp_alerts: []}
      - eval_time: 7m
        alertname: SluiceSolverDown
        exp_alerts:
          - exp_labels: {job: sluice-solver, instance: one, severity: critical}
            exp_annotations: &down
              summary: A solver is down.
              description: Another solver takes its studies over. If there is none, they wait and lose nothing.
      - eval_time: 13m
        alertname: SluiceSolverDown
        exp_alerts:
          - exp_labels: {job: sluice-solver, severity: critical}
            exp_annotations: *down
