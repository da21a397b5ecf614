package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.evaluator.Cause;
import dev.sluice.evaluator.EvaluatorObserver;
import dev.sluice.monitor.metrics.WorkerMeters;
import io.micrometer.core.instrument.Counter;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the meters what an evaluator does. */
final class MeteredWorkers implements EvaluatorObserver {
  private final WorkerMeters meters;
  private final Map<Cause, Counter> failures;
  private final Counter skipped;
  private final Counter refused;

  MeteredWorkers(WorkerMeters meters) {
    this.meters = meters;
    failures =
        Stream.of(Cause.values()).collect(Collectors.toMap(cause -> cause, meters::failures));
    skipped = meters.unserved("skipped");
    refused = meters.unserved("refused");
  }

  @Override
  public void busy() {
    meters.becameBusy();
  }

  @Override
  public void idle() {
    meters.becameIdle();
  }

  @Override
  public void evaluated(int evaluations, long nanos) {
    meters.evaluated(evaluations, nanos);
  }

  @Override
  public void retried(Cause cause) {
    failed(cause, 1);
  }

  @Override
  public void failed(Cause cause, int evaluations) {
    requireNonNull(failures.get(cause)).increment(evaluations);
  }

  @Override
  public void skipped() {
    skipped.increment();
  }

  @Override
  public void refused() {
    refused.increment();
  }
}
