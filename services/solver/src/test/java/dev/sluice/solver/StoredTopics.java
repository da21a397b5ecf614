package dev.sluice.solver;

import dev.sluice.engine.Coordinator;
import dev.sluice.kafka.Claim;
import dev.sluice.kafka.ServiceStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * The service's topics as a text file, one record a line: topic, partition, key and value, the last
 * two in Base64. They hold one stopped study, whose log has a snapshot and records after it.
 */
final class StoredTopics {
  static final long BUDGET = 200;

  private static final String NONE = "-";
  private static final Map<String, Object> CLUSTER =
      Map.of("bootstrap.servers", TestSolver.BROKER.address());

  private StoredTopics() {}

  /** Takes a file, a study's name and a solver, and writes this release's topics to the file. */
  public static void main(String[] args) throws IOException {
    String name = args[1];
    String text = TestSolver.study(name, name, BUDGET).replace("cma-es", args[2]);
    try (TestSolver solver = new TestSolver(ServiceLimits.DEFAULT);
        TestEvaluator evaluator = TestEvaluator.serve(solver.kafka, name, 20)) {
      solver.submit(text);
      solver.until(
          name,
          result -> result.evaluations() == evaluator.samples.get() && result.evaluations() >= 20);
      solver.stop(name);
      ServiceStore store = solver.kafka.serviceStore();
      try (SubmissionRegistry catalogue =
              new SubmissionRegistry(store, changed -> {}, deleted -> {}, fault -> {});
          Claim claim = store.claim(name)) {
        Submission stopped = catalogue.find(name).orElseThrow();
        new Coordinator(stopped.study(), claim.log(stopped.id())).snapshot();
      }
      solver.extend(name, BUDGET);
      evaluator.request(60);
      solver.until(name, result -> result.evaluations() >= 40);
      solver.stop(name);
    }
    Files.write(Path.of(args[0]), dump(name));
    System.exit(0);
  }

  static void restore(Path file, String name, ServiceStore store) throws IOException {
    try (Claim claim = store.claim(name);
        var producer =
            new KafkaProducer<>(CLUSTER, new ByteArraySerializer(), new ByteArraySerializer())) {
      // This makes the log's topic, with the retention that it needs.
      claim.log("").close();
      for (String line : Files.readAllLines(file)) {
        String[] fields = line.split(" ", -1);
        var unused =
            producer.send(
                new ProducerRecord<>(
                    fields[0], Integer.valueOf(fields[1]), decode(fields[2]), decode(fields[3])));
      }
    }
  }

  /** The id under which the file's study was submitted, which is the key of its log's records. */
  static String submission(Path file) throws IOException {
    String record =
        Files.readAllLines(file).stream()
            .filter(line -> line.startsWith("sluice.log."))
            .findFirst()
            .orElseThrow();
    return new String(decode(record.split(" ", -1)[2]), StandardCharsets.UTF_8);
  }

  private static List<String> dump(String name) {
    List<String> lines = new ArrayList<>();
    try (var consumer =
        new KafkaConsumer<>(CLUSTER, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      for (String topic : List.of("sluice.studies", "sluice.log." + name, "sluice.status")) {
        for (var info : consumer.partitionsFor(topic)) {
          TopicPartition partition = new TopicPartition(topic, info.partition());
          consumer.assign(List.of(partition));
          consumer.seek(partition, 0);
          long end = consumer.endOffsets(List.of(partition)).get(partition);
          while (consumer.position(partition) < end) {
            for (var record : consumer.poll(Duration.ofSeconds(1))) {
              lines.add(
                  String.join(
                      " ",
                      topic,
                      "" + info.partition(),
                      encode(record.key()),
                      encode(record.value())));
            }
          }
        }
      }
    }
    return lines;
  }

  private static String encode(byte[] bytes) {
    return bytes == null ? NONE : Base64.getEncoder().encodeToString(bytes);
  }

  private static byte[] decode(String text) {
    return text.equals(NONE) ? null : Base64.getDecoder().decode(text);
  }
}
