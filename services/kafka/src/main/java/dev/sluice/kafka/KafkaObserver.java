package dev.sluice.kafka;

import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.clients.producer.Producer;

/** Hears of what a transport does, on any thread. */
public interface KafkaObserver {
  KafkaObserver NONE = new KafkaObserver() {};

  /** A record that made no sense was skipped. */
  default void garbage(String topic) {}

  /** A producer was made. What this returns runs when it is closed. */
  default Runnable watch(Producer<?, ?> producer) {
    return () -> {};
  }

  /** A share consumer was made. What this returns runs when it is closed. */
  default Runnable watch(ShareConsumer<?, ?> consumer) {
    return () -> {};
  }

  /** A long-lived consumer was made. What this returns runs when it is closed. */
  default Runnable watch(Consumer<?, ?> consumer) {
    return () -> {};
  }
}
