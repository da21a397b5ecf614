package dev.sluice.monitor.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The Kafka clients' own figures, summed over the process. Micrometer's binder would add series for
 * each client and topic, and both come and go with the studies.
 */
public final class KafkaMeters {
  private static final Map<Metric, String> SOURCES =
      Map.of(
          Metric.KAFKA_SENT_RECORDS_TOTAL, "record-send-total",
          Metric.KAFKA_SENT_BYTES_TOTAL, "outgoing-byte-total",
          Metric.KAFKA_SEND_RETRIES_TOTAL, "record-retry-total",
          Metric.KAFKA_SEND_ERRORS_TOTAL, "record-error-total",
          Metric.KAFKA_RECEIVED_RECORDS_TOTAL, "records-consumed-total",
          Metric.KAFKA_RECEIVED_BYTES_TOTAL, "incoming-byte-total");

  private final List<ToDoubleFunction<String>> clients = new ArrayList<>();
  private final Map<Metric, Double> ofClosedClients = new EnumMap<>(Metric.class);
  private final Counter garbage;

  KafkaMeters(MeterRegistry registry) {
    garbage = Metric.GARBAGE_RECORDS_TOTAL.counter(registry, Tags.empty());
    SOURCES.forEach(
        (metric, source) -> metric.reading(registry, Tags.empty(), () -> sum(metric, source)));
    Metric.KAFKA_REQUEST_LATENCY_SECONDS.reading(registry, Tags.empty(), this::latencySeconds);
  }

  public void garbageSkipped() {
    garbage.increment();
  }

  /**
   * Counts a client until the result is run.
   *
   * @param client gives its figure of that name, or NaN if it has none
   */
  public synchronized Runnable watch(ToDoubleFunction<String> client) {
    clients.add(client);
    return () -> retire(client);
  }

  private synchronized void retire(ToDoubleFunction<String> client) {
    if (clients.remove(client)) {
      SOURCES.forEach(
          (metric, source) -> {
            double last = client.applyAsDouble(source);
            if (Double.isFinite(last)) {
              ofClosedClients.merge(metric, last, Double::sum);
            }
          });
    }
  }

  private synchronized double sum(Metric metric, String source) {
    return ofClosedClients.getOrDefault(metric, 0.) + figures(source).sum();
  }

  private synchronized double latencySeconds() {
    return figures("request-latency-avg").max().orElse(Double.NaN) / 1e3;
  }

  private DoubleStream figures(String name) {
    return clients.stream().mapToDouble(each -> each.applyAsDouble(name)).filter(Double::isFinite);
  }
}
