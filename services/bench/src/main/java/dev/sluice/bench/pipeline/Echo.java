package dev.sluice.bench.pipeline;

import dev.sluice.common.FailureException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * The baseline: bare kafka-clients copy records from one partition to another, 500 per poll.
 * Nothing is parsed or recorded.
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

  /** How the copier takes its records. */
  enum Reading {
    /** Straight from the partition: the fastest way, but no second copier could help. */
    NO_GROUP,

    /** From a work queue, as evaluators do. */
    SHARE_GROUP
  }

  Echo(String broker, byte[] record, Reading reading) {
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
            500);
    prepareTopics();
    producer = newProducer();
    consumer = newConsumer(back);
    copier =
        CompletableFuture.runAsync(
            reading == Reading.NO_GROUP ? this::copyAlone : this::copyInGroup,
            task -> new Thread(task, "echo").start());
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

  private void prepareTopics() {
    AlterConfigOp earliest =
        new AlterConfigOp(
            new ConfigEntry("share.auto.offset.reset", "earliest"), AlterConfigOp.OpType.SET);
    try (Admin admin = Admin.create(settings)) {
      KafkaFuture.allOf(
              admin
                  .createTopics(
                      List.of(new NewTopic(there, 1, (short) 1), new NewTopic(back, 1, (short) 1)))
                  .all(),
              admin
                  .incrementalAlterConfigs(
                      Map.of(
                          new ConfigResource(ConfigResource.Type.GROUP, there), List.of(earliest)))
                  .all())
          .toCompletionStage()
          .toCompletableFuture()
          .join();
    }
  }

  private void receive(int records) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (int received = 0; received < records; received += consumer.poll(POLL).count()) {
      if (System.nanoTime() > deadline) {
        throw new FailureException("the echo did not answer");
      }
    }
  }

  private void copyAlone() {
    try (KafkaConsumer<byte[], byte[]> in = newConsumer(there)) {
      copy(in::poll);
    }
  }

  private void copyInGroup() {
    try (KafkaShareConsumer<byte[], byte[]> in =
        new KafkaShareConsumer<>(
            settingsWith("group.id", there),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer())) {
      in.subscribe(List.of(there));
      copy(in::poll);
    }
  }

  private void copy(Function<Duration, ConsumerRecords<byte[], byte[]>> poll) {
    try (KafkaProducer<byte[], byte[]> out = newProducer()) {
      while (!closed) {
        poll.apply(POLL).forEach(each -> send(out, back, each.value()));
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
        new KafkaConsumer<>(
            settingsWith("auto.offset.reset", "earliest"),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    reader.assign(List.of(new TopicPartition(topic, 0)));
    return reader;
  }

  private Map<String, Object> settingsWith(String key, String value) {
    Map<String, Object> more = new HashMap<>(settings);
    more.put(key, value);
    return more;
  }
}
