package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.broker.Broker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Sender;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Params;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

/** What {@code sluice evaluator} and the Python package do on a real broker, request by request. */
@Tag("full")
class EvaluatorsOnKafkaTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Sleeps for x seconds unless a file says otherwise, and notes each seed that it begins. */
  private static final String SIMULATOR =
      """
      import os, sys, time
      from sluice_evaluator import serve
      def cost(params, seed):
          with open("begun", "a") as begun: print(seed, file=begun)
          time.sleep(0 if os.path.exists("hurry") else params["x"])
          return 6 / (seed - 2)
      if len(sys.argv) == 1: serve(cost)
      else: serve(cost, kafka=sys.argv[1], simulator=sys.argv[2],
                  kafka_config={"session.timeout.ms": 6000, "max.poll.interval.ms": 6000})
      """;

  private static final AtomicInteger SIMULATORS = new AtomicInteger();
  private static Broker broker;
  private static Transport transport;

  private final String name = "sim" + SIMULATORS.incrementAndGet();
  private final List<Reply> replies = new CopyOnWriteArrayList<>();
  private Channel channel;
  @TempDir Path folder;

  @BeforeAll
  static void startBroker() {
    broker = Broker.temporary();
    transport = KafkaTransport.connect(KafkaSettings.of(broker.address()));
  }

  @AfterAll
  static void stopBroker() {
    transport.close();
    broker.close();
  }

  @BeforeEach
  void open() throws IOException {
    channel = transport.open(name, "run");
    channel.replies().subscribe(replies::add);
    Files.writeString(folder.resolve("simulator.py"), SIMULATOR);
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        parameters: {x: {min: 0, max: 1000}}
        simulator: {name: %s, command: [python3, simulator.py]}
        budget: {evaluations: 100}
        """
            .formatted(name));
  }

  @AfterEach
  void close() {
    channel.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sluice", "python"})
  void skipsAStoppedStudyAndHandsOnWorkWhenItLeaves(String kind) throws IOException {
    send(name + "-stopped:1", 0, 9);
    channel.withdraw(name + "-stopped");
    send("run:1", 600, 1, 2, 3);
    try (SluiceProcess leaver = start(kind)) {
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  replies.stream()
                          .anyMatch(it -> it.from(Sender.ANONYMOUS).equals(Reply.working("run:1")))
                      && folder.resolve("begun").toFile().length() > 0);
      leaver.signal("TERM");
      assertThat(leaver.finish().err()).doesNotContain("Traceback", "Exception");
    }
    Files.createFile(folder.resolve("hurry"));
    try (SluiceProcess unused = start(kind)) {
      Reply reply = awaitAnswer("run:1");
      assertThat(reply.values().numbers()).containsExactly(-6, Double.NaN, 6);
      assertThat(reply.error()).contains("simulator.py", "ZeroDivisionError");
    }
    assertThat(begun()).containsExactly("1", "1", "2", "3");
  }

  @Test
  void pythonFinishesOnceWhatOutlastsThePollIntervalAndARebalance() throws IOException {
    send("run:1", 10, 1);
    try (SluiceProcess first = start("python")) {
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  replies.stream()
                          .anyMatch(it -> it.from(Sender.ANONYMOUS).equals(Reply.working("run:1")))
                      && folder.resolve("begun").toFile().length() > 0);
      try (SluiceProcess unused = start("python")) {
        assertThat(awaitAnswer("run:1").values().numbers()).containsExactly(-6);
        // Enough to reach every partition, and so to show that both still take requests.
        IntStream.range(100, 164).forEach(seed -> send("run:" + seed, 0, seed));
        IntStream.range(100, 164).forEach(seed -> awaitAnswer("run:" + seed));
        assertThat(first.process().isAlive()).isTrue();
      }
    }
    assertThat(begun()).containsOnlyOnce("1");
  }

  @Test
  void pythonSkipsGarbageAndRepliesOnlyToResultTopics() throws IOException {
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker.address()),
            new StringSerializer(),
            new StringSerializer())) {
      String stray = "{\"id\":\"a\",\"params\":{\"x\":0},\"seeds\":[9],\"replyTo\":\"%s\"}";
      for (String record :
          List.of(
              "garbage",
              stray.formatted("payments"),
              stray.formatted(channel.replyTo()).replace('9', '3'))) {
        var unused = producer.send(new ProducerRecord<>(channel.queueName(), 0, "", record));
      }
    }
    try (SluiceProcess python = start("python")) {
      awaitAnswer("a");
      assertThat(python.err()).contains("not valid JSON", "replyTo must be");
    }
    assertThat(begun()).containsExactly("3");
  }

  private SluiceProcess start(String kind) {
    Map<String, String> environment = Map.of("PATH", PythonEnvironment.path());
    return kind.equals("python")
        ? SluiceProcess.program(
            folder,
            environment,
            List.of(PythonEnvironment.bin() + "/python3", "simulator.py", broker.address(), name))
        : SluiceProcess.start(
            folder,
            List.of(),
            environment,
            "evaluator",
            "study.yaml",
            "--kafka",
            broker.address(),
            "--workers",
            1);
  }

  private void send(String id, double x, int... seeds) {
    Params params = new Params(List.of(new Params.Field("x", 1, false, false)), new double[] {x});
    channel
        .send(
            Flux.just(new Request(id, "study", params, seeds, List.of(), channel.replyTo(), null)))
        .blockLast(PATIENCE);
  }

  private Reply awaitAnswer(String id) {
    return await()
        .pollDelay(Duration.ZERO)
        .atMost(PATIENCE)
        .until(
            () ->
                replies.stream()
                    .filter(it -> it.id().equals(id) && it.kind() == Reply.Kind.DONE)
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  private List<String> begun() throws IOException {
    return Files.readAllLines(folder.resolve("begun"));
  }
}
