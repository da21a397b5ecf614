package dev.sluice.monitor.metrics;

import dev.sluice.study.Study;
import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One process's metrics. {@link Metric} lists them. */
public final class Meters implements AutoCloseable {
  private final Role role;
  private final Scrapes scrapes;
  private final PrometheusMeterRegistry registry;
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final Function<Study, ToDoubleFunction<double[]>> regrets;
  private final Map<String, StudyMeters> studies = new HashMap<>();
  private final Counter recoveries;
  private volatile @Nullable WorkerMeters workers;

  /** What a process is there for. */
  public enum Role {
    SOLVER,
    EVALUATOR,
    RUN
  }

  /** {@code regrets} gives a study's true regret at a point, or NaN where nobody knows it. */
  public Meters(Role role, Function<Study, ToDoubleFunction<double[]>> regrets) {
    this(role, regrets, Clock.SYSTEM);
  }

  Meters(Role role, Function<Study, ToDoubleFunction<double[]>> regrets, Clock clock) {
    this.role = role;
    scrapes = new Scrapes(clock);
    this.regrets = regrets;
    registry =
        new PrometheusMeterRegistry(PrometheusConfig.DEFAULT, new PrometheusRegistry(), clock);
    // These two break Prometheus's naming rules.
    registry
        .config()
        .meterFilter(MeterFilter.denyNameStartsWith("system.cpu.count"))
        .meterFilter(MeterFilter.denyNameStartsWith("process.cpu.time"));
    List.of(
            collections,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
    Metric.PROCESS_INFO.reading(registry, Tags.of("role", Metric.label(role)), () -> 1);
    recoveries = Metric.RECOVERIES_TOTAL.counter(registry, Tags.empty());
  }

  public Role role() {
    return role;
  }

  /** The series of a run that is about to start. They replace those of its name. */
  public synchronized StudyMeters study(Study study) {
    forget(study.name());
    studies.values().removeIf(each -> !each.refresh());
    StudyMeters meters = new StudyMeters(registry, study, regrets.apply(study), recoveries);
    studies.put(study.name(), meters);
    return meters;
  }

  /** Removes a study's series at once, as when it is deleted. */
  public synchronized void forget(String study) {
    StudyMeters meters = studies.remove(study);
    if (meters != null) {
      meters.close();
    }
  }

  /** The series of this process's evaluator. */
  public WorkerMeters workers(String simulator, int count) {
    WorkerMeters meters = new WorkerMeters(registry, simulator, count);
    workers = meters;
    return meters;
  }

  public Optional<WorkerMeters> workers() {
    return Optional.ofNullable(workers);
  }

  /** The series of this process's Kafka clients. Call it once. */
  public KafkaMeters kafka() {
    return new KafkaMeters(registry);
  }

  /** Everything, in Prometheus's text format. */
  public synchronized String scrape() {
    studies.values().removeIf(each -> !each.refresh());
    scrapes.add();
    return registry.scrape();
  }

  public Scrapes scrapes() {
    return scrapes;
  }

  @Override
  public void close() {
    collections.close();
    registry.close();
  }
}
