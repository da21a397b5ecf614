package dev.sluice.bench.pipeline;

import dev.sluice.protocol.FailureException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * The baseline: bare kafka-clients copy records from one topic to another, 500 per poll. Nothing is
 * parsed, acknowledged or recorded, and there is no group.
 */
final class Echo implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Map<String, Object> settings;
  private final byte[] record;
  private final String there = "echo." + UUID.randomUUID();
  private final String back = there + ".back";
  private final KafkaProducer<byte[], byte[]> producer;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final CompletableFuture<Void> copier;
  private volatile boolean closed;

  Echo(String broker, byte[] record) {
    this.record = record;
    settings =
        Map.of(
            "bootstrap.servers",
            broker,
            "linger.ms",
            0,
            "batch.size",
            1 << 16,
            "max.poll.records",
            500,
            "auto.offset.reset",
            "earliest");
    try (Admin admin = Admin.create(settings)) {
      admin
          .createTopics(
              List.of(new NewTopic(there, 1, (short) 1), new NewTopic(back, 1, (short) 1)))
          .all()
          .toCompletionStage()
          .toCompletableFuture()
          .join();
    }
    producer = newProducer();
    consumer = newConsumer(back);
    copier = CompletableFuture.runAsync(this::copy, task -> new Thread(task, "echo").start());
    long[] unused = oneAtATime(1);
  }

  /** Records a second, sent without waiting for any reply. */
  double perSecond(int records) {
    long started = System.nanoTime();
    CompletableFuture<Void> sender =
        CompletableFuture.runAsync(
            () -> IntStream.range(0, records).forEach(unused -> send(producer, there, record)),
            task -> new Thread(task, "sender").start());
    receive(records);
    sender.join();
    return 1e9 * records / (double) (System.nanoTime() - started);
  }

  /** When each reply came, in nanoseconds. */
  long[] oneAtATime(int records) {
    long[] arrivals = new long[records];
    for (int i = 0; i < records; i++) {
      send(producer, there, record);
      receive(1);
      arrivals[i] = System.nanoTime();
    }
    return arrivals;
  }

  @Override
  public void close() {
    closed = true;
    copier.join();
    producer.close();
    consumer.close();
  }

  private void receive(int records) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (int received = 0; received < records; received += consumer.poll(POLL).count()) {
      if (System.nanoTime() > deadline) {
        throw new FailureException("the echo did not answer");
      }
    }
  }

  private void copy() {
    try (KafkaConsumer<byte[], byte[]> in = newConsumer(there);
        KafkaProducer<byte[], byte[]> out = newProducer()) {
      while (!closed) {
        in.poll(POLL).forEach(each -> send(out, back, each.value()));
      }
    }
  }

  private static void send(KafkaProducer<byte[], byte[]> producer, String topic, byte[] value) {
    var unused = producer.send(new ProducerRecord<>(topic, value));
  }

  private KafkaProducer<byte[], byte[]> newProducer() {
    return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  private KafkaConsumer<byte[], byte[]> newConsumer(String topic) {
    KafkaConsumer<byte[], byte[]> reader =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    reader.assign(List.of(new TopicPartition(topic, 0)));
    return reader;
  }
}
