groups:
  - name: sluice
    rules:
      - alert: SluiceStudyStalled
        # Lengthen "for" if one evaluation can take half an hour.
        expr: |
          sum by (study) (sluice_study_state{state=~"searching|measuring"}) > 0
          and on (study) sum by (study) (increase(sluice_evaluations_total[5m])) == 0
          unless on (study) sluice_waiting_for_evaluator == 1
        for: 25m
        labels: {severity: warning}
        annotations:
          summary: Study {{ $labels.study }} has recorded no evaluation for 30 minutes.
          description: A simulator may hang, or Kafka may be unreachable. See what `sluice status` says.

      - alert: SluiceNoEvaluator
        expr: max by (simulator) (sluice_waiting_for_evaluator) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Work waits on sluice.requests.{{ $labels.simulator }}, and nobody serves it.
          description: Start `sluice evaluator` with the study's file.

      - alert: SluiceStudyHeldUp
        expr: max by (study, reason) (sluice_stalled{reason!="no_evaluator"}) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Study {{ $labels.study }} is held up ({{ $labels.reason }}).
          description: "`sluice status` gives the cause, and what to do."

      - alert: SluiceEvaluatorSetAside
        expr: max by (simulator, evaluator) (sluice_evaluator_set_aside) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Evaluator {{ $labels.evaluator }} of {{ $labels.simulator }} is broken, far too slow or of another version.
          description: Its own log says why, and so does `sluice status NAME`.

      - alert: SluiceHighFailureRate
        expr: |
          sum by (study) (increase(sluice_failed_evaluations_total[10m]))
            / sum by (study) (increase(sluice_evaluations_total[10m])) > 0.1
          and sum by (study) (increase(sluice_failed_evaluations_total[10m])) >= 3
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the evaluations of {{ $labels.study }} fail."
          description: The live page shows the last error, and the fleet dashboard the causes.

      - alert: SluiceSolverDown
        # Service discovery forgets a stopped container, which leaves no series to be 0.
        expr: up{job="sluice-solver"} == 0 or absent(up{job="sluice-solver"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A solver is down.
          description: Another solver takes its studies over. If there is none, they wait and lose nothing.
