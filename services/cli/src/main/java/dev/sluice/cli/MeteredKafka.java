package dev.sluice.cli;

import dev.sluice.kafka.KafkaObserver;
import dev.sluice.monitor.metrics.KafkaMeters;
import dev.sluice.monitor.metrics.Meters;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;

/** Tells the meters what a Kafka transport does. */
final class MeteredKafka implements KafkaObserver {
  private final KafkaMeters meters;

  MeteredKafka(Meters meters) {
    this.meters = meters.kafka();
  }

  @Override
  public void garbage(String topic) {
    meters.garbageSkipped();
  }

  @Override
  public Runnable watch(Producer<?, ?> producer) {
    return watch(producer.metrics());
  }

  @Override
  public Runnable watch(Consumer<?, ?> consumer) {
    return watch(consumer.metrics());
  }

  @Override
  public Runnable watch(ShareConsumer<?, ?> consumer) {
    return watch(consumer.metrics());
  }

  /** A client's totals exist from its start, and differ from its details in having one tag. */
  private Runnable watch(Map<MetricName, ? extends Metric> all) {
    Map<String, Metric> totals = new HashMap<>();
    all.forEach(
        (name, metric) -> {
          if (name.tags().size() == 1) {
            totals.put(name.name(), metric);
          }
        });
    return meters.watch(
        name -> {
          Metric metric = totals.get(name);
          return metric != null && metric.metricValue() instanceof Number value
              ? value.doubleValue()
              : Double.NaN;
        });
  }
}
