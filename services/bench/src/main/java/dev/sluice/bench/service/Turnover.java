package dev.sluice.bench.service;

import dev.sluice.bench.Experiment;
import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.common.FailureException;
import dev.sluice.common.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.KafkaFuture;

/**
 * What a broker and a solver hold after many studies have come and gone. Each study has a simulator
 * name of its own, and is deleted once its requests are queued.
 */
public final class Turnover {
  public static final Experiment EXPERIMENT =
      Experiment.of(
          "turnover",
          "Partitions, files, memory and start time after 1,000 deleted studies",
          Turnover::run,
          "studies",
          "runs");

  private static final int AT_ONCE = 10;
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String STUDY =
      "{name: %s, parameters: {x: {min: 0, max: 1}}, simulator: {command: [unserved]}, solver: cma-es, budget: {evaluations: 100}}";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final SluiceChild broker;
  private final SluiceChild solver;
  private final Admin admin;
  private long made;

  private Turnover(SluiceChild broker, SluiceChild solver, Admin admin) {
    this.broker = broker;
    this.solver = solver;
    this.admin = admin;
  }

  private static void run(Lab lab) {
    long studies = lab.sizes().count("studies", 1000, 30);
    int starts = lab.sizes().runs(3, 1);
    Table table =
        new Table(
            "studies",
            "partitions",
            "broker's open files",
            "solver's open files",
            "solver's MiB",
            "start, s",
            "start, CPU s");
    try (SluiceChild broker = new SluiceChild("broker", "--port", "0");
        SluiceChild solver = solver(broker);
        Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
      Turnover turnover = new Turnover(broker, solver, admin);
      for (long total : List.of(Math.max(1, studies / 10), studies)) {
        turnover.makeAndDelete(total);
        table.addRow(turnover.measure(starts));
      }
    }
    lab.show("turnover", table);
  }

  private static SluiceChild solver(SluiceChild broker) {
    return new SluiceChild("solver", "--kafka", broker.address(), "--port", "0");
  }

  private void makeAndDelete(long total) {
    while (made < total) {
      List<String> names =
          LongStream.range(made, Math.min(total, made + AT_ONCE))
              .mapToObj(i -> "study-" + i)
              .toList();
      names.forEach(name -> call("POST", "/studies", STUDY.formatted(name)));
      await(() -> queuedStudies() == names.size());
      names.forEach(name -> call("DELETE", "/studies/" + name, ""));
      made += names.size();
    }
    await(() -> topics().stream().noneMatch(topic -> topic.contains(".study-")));
  }

  private long queuedStudies() {
    return Arrays.stream(Json.read(call("GET", "/studies?brief=true", ""), Listed[].class))
        .filter(it -> it.progress().queued() > 0)
        .count();
  }

  /** The part of the list of studies that is needed here. */
  public record Listed(Queued progress) {}

  /** The part of a study's progress that is needed here. */
  public record Queued(long queued) {}

  private List<?> measure(int starts) {
    // The broker closes a deleted partition's files two seconds later.
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5));
    long partitions =
        answer(admin.describeTopics(topics()).allTopicNames()).values().stream()
            .mapToLong(it -> it.partitions().size())
            .sum();
    List<Object> row =
        new ArrayList<>(
            List.of(
                made, partitions, broker.openFiles(), solver.openFiles(), solver.liveMebibytes()));
    double[] seconds = new double[starts];
    double[] cpuSeconds = new double[starts];
    for (int i = 0; i < starts; i++) {
      long began = System.nanoTime();
      try (SluiceChild second = solver(broker)) {
        seconds[i] = (double) (System.nanoTime() - began) / 1e9;
        cpuSeconds[i] = second.cpuSeconds();
      }
    }
    row.addAll(List.of(Statistics.median(seconds), Statistics.median(cpuSeconds)));
    return row;
  }

  private Set<String> topics() {
    return answer(admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
  }

  private static <T> T answer(KafkaFuture<T> call) {
    return call.toCompletionStage().toCompletableFuture().join();
  }

  private byte[] call(String method, String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(solver.address() + path))
            .timeout(PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<byte[]> response =
        http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
    if (response.statusCode() >= 300) {
      throw new FailureException(
          method + " " + path + ": " + new String(response.body(), StandardCharsets.UTF_8));
    }
    return response.body();
  }

  private void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new FailureException(
            "stuck after " + made + " studies, with these topics: " + topics());
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
  }
}
