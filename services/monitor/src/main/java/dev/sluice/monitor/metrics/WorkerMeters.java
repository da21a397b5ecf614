package dev.sluice.monitor.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The series of this process's workers. Any thread may call it. */
public final class WorkerMeters {
  private final MeterRegistry registry;
  private final Tags tags;
  private final int workers;
  private final AtomicInteger busy = new AtomicInteger();
  private final Timer evaluation;

  WorkerMeters(MeterRegistry registry, String simulator, int workers) {
    this.registry = registry;
    this.workers = workers;
    tags = Tags.of("simulator", simulator);
    evaluation = Metric.EVALUATION_SECONDS.histogram(registry, tags);
    Metric.WORKERS.reading(registry, tags.and("state", "busy"), busy::get);
    Metric.WORKERS.reading(registry, tags.and("state", "idle"), () -> workers - busy.get());
  }

  public int total() {
    return workers;
  }

  public int busy() {
    return busy.get();
  }

  public void becameBusy() {
    busy.incrementAndGet();
  }

  public void becameIdle() {
    busy.decrementAndGet();
  }

  /** The simulator took this long for {@code count} evaluations together. */
  public void evaluated(int count, long nanos) {
    for (int i = 0; i < count; i++) {
      evaluation.record(nanos / count, TimeUnit.NANOSECONDS);
    }
  }

  /** The failed attempts of one cause. Ask early: a rate misses the first event of a new series. */
  public Counter failures(Enum<?> cause) {
    return Metric.SIMULATOR_FAILURES_TOTAL.counter(
        registry, tags.and("cause", Metric.label(cause)));
  }

  /** The requests left unserved for one reason. */
  public Counter unserved(String reason) {
    return Metric.UNSERVED_REQUESTS_TOTAL.counter(registry, tags.and("reason", reason));
  }
}
