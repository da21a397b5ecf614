package dev.sluice.monitor.metrics;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.Progress;
import dev.sluice.engine.RunObserver;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** The series of one run. Give it to the run as its observer, then let it {@link #follow}. */
public final class StudyMeters implements RunObserver, AutoCloseable {
  /** Several times the longest scrape interval in common use. */
  static final Duration KEPT_AFTER_END = Duration.ofMinutes(5);

  private final MeterRegistry registry;
  private final Tags tags;
  private final ToDoubleFunction<double[]> regret;
  private final Timer roundTrip;
  private final Counter recoveries;
  private final Map<Drop, Counter> drops = new EnumMap<>(Drop.class);
  private final Map<Readings.Series, Meter> registered = new HashMap<>();
  private final Map<Readings.Series, Double> values = new ConcurrentHashMap<>();
  private volatile @Nullable Progress latest;
  private volatile @Nullable Long endedAtNanos;
  private boolean closed;

  StudyMeters(
      MeterRegistry registry, Study study, ToDoubleFunction<double[]> regret, Counter recoveries) {
    this.registry = registry;
    this.regret = regret;
    this.recoveries = recoveries;
    tags =
        Tags.of("study", study.name())
            .and("solver", study.solver().name())
            .and("simulator", study.simulator().name());
    roundTrip = Metric.ROUND_TRIP_SECONDS.histogram(registry, tags);
    for (Drop reason : Drop.values()) {
      Tags labels = tags.and("reason", Metric.label(reason));
      drops.put(reason, Metric.DROPPED_REPLIES_TOTAL.counter(registry, labels));
    }
  }

  /**
   * Shows this run's progress. Its series stay for five minutes after the study ends. They go at
   * once if the stream ends while the study runs, because another process reports it from then on.
   */
  public void follow(Flux<Progress> progress) {
    progress.subscribe(this::update, failure -> close(), this::ended);
  }

  private void update(Progress progress) {
    latest = progress;
  }

  private void ended() {
    Progress last = latest;
    if (last == null || last.result().state() == Result.State.RUNNING) {
      close();
    } else {
      endedAtNanos = registry.config().clock().monotonicTime();
    }
  }

  @Override
  public void answered(double roundTripSeconds) {
    roundTrip.record((long) (roundTripSeconds * 1e9), TimeUnit.NANOSECONDS);
  }

  @Override
  public void dropped(Drop reason) {
    requireNonNull(drops.get(reason)).increment();
  }

  @Override
  public void recovered() {
    recoveries.increment();
  }

  /** Brings the series up to date, and says whether there still are any. */
  synchronized boolean refresh() {
    Long ended = endedAtNanos;
    if (ended != null
        && registry.config().clock().monotonicTime() - ended > KEPT_AFTER_END.toNanos()) {
      close();
    }
    Progress progress = latest;
    if (!closed && progress != null) {
      show(Readings.of(progress, regret));
    }
    return !closed;
  }

  private void show(Map<Readings.Series, Double> readings) {
    for (Readings.Series series : List.copyOf(registered.keySet())) {
      if (!readings.containsKey(series)) {
        registry.remove(requireNonNull(registered.remove(series)));
        values.remove(series);
      }
    }
    values.putAll(readings);
    readings.keySet().forEach(series -> registered.computeIfAbsent(series, this::register));
  }

  private Meter register(Readings.Series series) {
    return series
        .metric()
        .reading(registry, tags.and(series.tags()), () -> values.getOrDefault(series, 0.));
  }

  /** Removes the series now, as for a deleted study. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      show(Map.of());
      registry.remove(roundTrip);
      drops.values().forEach(registry::remove);
    }
  }
}
