package dev.sluice.solver;

import static dev.sluice.solver.TestSolver.PATIENCE;
import static dev.sluice.solver.TestSolver.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.common.Json;
import dev.sluice.kafka.Claim;
import dev.sluice.kafka.ServiceStore;
import dev.sluice.log.LogRecord;
import dev.sluice.log.StudyLog;
import dev.sluice.monitor.Unmeasured;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.lang.reflect.RecordComponent;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.Disposable;
import reactor.core.publisher.Sinks;

/** Two solvers on one broker. Whichever runs a study, the tests ask both about it. */
class SolverServiceTest {
  private static TestSolver one;
  private static TestSolver other;
  private static TestEvaluator evaluator;

  @BeforeAll
  static void start() {
    one = new TestSolver(ServiceLimits.DEFAULT);
    other = new TestSolver(ServiceLimits.DEFAULT);
    evaluator = TestEvaluator.serve(one.kafka, "sphere", Long.MAX_VALUE);
  }

  @AfterAll
  static void stop() {
    evaluator.close();
    one.close();
    other.close();
  }

  @Test
  void theOpenApiFileListsExactlyTheRoutesAndTheResultsFields() {
    assertThat(one.service.routes())
        .extracting(route -> route.method() + " " + route.path())
        .containsExactlyInAnyOrderElementsOf(OpenApi.operations());
    assertThat(Result.class.getRecordComponents())
        .extracting(RecordComponent::getName)
        .containsExactlyElementsOf(OpenApi.resultFields());
  }

  @Test
  void anySolverAnswersForAStudyOnEveryRoute() {
    assertThat(one.submit(study("any", "sphere", 300))).isEqualTo(201);
    String events = other.get("/studies/any/events").body();

    assertThat(events).contains("event: history", "\"state\":\"finished\"");
    assertThat(one.result("any")).isEqualTo(other.result("any"));
    assertThat(one.result("any").recommendation().samples()).isPositive();
    assertThat(one.call("PUT", "/studies/any/budget", "{\"evaluations\": 200}").body())
        .contains("can only grow", "300 evaluations");
    for (TestSolver solver : List.of(one, other)) {
      assertThat(solver.get("/studies/any/events").body()).containsPattern("checkpoints\":\\[\\{");
      assertThat(solver.get("/studies/any/evaluations.csv").body().lines()).hasSize(301);
      assertThat(solver.get("/studies/any/report.html").statusCode()).isEqualTo(200);
      assertThat(solver.get("/studies").body()).contains("\"study\": \"any\"");
      assertThat(solver.get("/studies?brief=true").body()).contains("\"study\": \"any\"");
      assertThat(List.of("/", "/health")).allMatch(path -> solver.get(path).statusCode() == 200);
    }
    assertThat(one.get("/metrics").body() + other.get("/metrics").body()).contains("study=\"any\"");
  }

  @Test
  void ofTwoStudiesRacingForANameOneWinsAndMayBeRepeated() {
    List<String> studies = List.of(study("race", "sphere", 20), study("race", "unserved", 20));
    CompletableFuture<Integer> first =
        CompletableFuture.supplyAsync(() -> one.submit(studies.get(0)));
    List<Integer> statuses = List.of(other.submit(studies.get(1)), first.join());

    assertThat(statuses).containsExactlyInAnyOrder(201, 409);
    String winner = studies.get(statuses.get(0) == 201 ? 1 : 0);
    assertThat(List.of(one.submit(winner), other.submit(winner))).containsOnly(200);
    assertThat(one.delete("race")).isEqualTo(204);
  }

  @Test
  void badRequestsAreRefusedWithTheirCause() {
    HttpResponse<String> invalid = one.call("POST", "/studies", study("bad", "sphere", 1));
    assertThat(invalid.statusCode()).isEqualTo(400);
    assertThat(invalid.body()).contains("budget.evaluations");
    assertThat(one.get("/studies?brief=maybe").statusCode()).isEqualTo(400);
    assertThat(one.get("/studies/bad").statusCode()).isEqualTo(404);
    assertThat(one.call("POST", "/studies/bad/stop", "").statusCode()).isEqualTo(404);
    assertThat(one.extend("bad", 10)).isEqualTo(404);
    assertThat(one.delete("bad")).isEqualTo(404);
  }

  @Test
  @Tag("full")
  void aStoppedStudyResumesToTheSameResultAndCanBeExtended() {
    one.submit(study("whole", "sphere", 400));
    try (TestEvaluator rationed = TestEvaluator.serve(one.kafka, "rationed", 20)) {
      one.submit(study("halves", "rationed", 400));
      one.until("halves", result -> result.evaluations() >= 20);
      assertThat(other.stop("halves").stopReason()).isEqualTo(Result.StopReason.USER);
      assertThat(one.submit(study("halves", "rationed", 400))).isEqualTo(200);
      assertThat(one.stop("halves").state()).isEqualTo(Result.State.STOPPED);

      rationed.requestUnbounded();
      assertThat(one.extend("halves", 399)).isEqualTo(409);
      assertThat(one.extend("halves", 400)).isEqualTo(200);
      assertThat(other.ending("halves").recommendation())
          .isEqualTo(other.ending("whole").recommendation());

      assertThat(other.extend("halves", 600)).isEqualTo(200);
      assertThat(one.ending("halves").evaluations()).isEqualTo(600);
      assertThat(one.stop("halves").state()).isEqualTo(Result.State.FINISHED);
      assertThat(one.submit(study("halves", "rationed", 400))).isEqualTo(200);
    }
  }

  @Test
  @Tag("full")
  void aRunningStudyCanBeExtended() {
    try (TestEvaluator rationed = TestEvaluator.serve(one.kafka, "growing", 5)) {
      one.submit(study("growing", "growing", 100));
      one.until("growing", result -> result.evaluations() >= 5);
      assertThat(other.extend("growing", 200)).isEqualTo(200);
      rationed.requestUnbounded();
      assertThat(one.ending("growing").evaluations()).isEqualTo(200);
    }
  }

  @Test
  @Tag("full")
  void aDeletedStudysLateReplyIsCountedAndNeverReachesItsNamesake() {
    one.submit(study("again", "late", 50));
    Sinks.One<Delivery> held = Sinks.one();
    Disposable straggler = one.kafka.requests("late").subscribe(held::tryEmitValue);
    Delivery late = held.asMono().block(PATIENCE);
    assertThat(other.delete("again")).isEqualTo(204);
    assertThat(one.get("/studies/again").statusCode()).isEqualTo(404);

    assertThat(one.submit(study("again", "late", 60))).isEqualTo(201);
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> {
              late.reply(TestEvaluator.answer(late.request())).block(PATIENCE);
              assertThat(one.get("/metrics").body() + other.get("/metrics").body())
                  .containsPattern("dropped_replies_total\\{reason=\"foreign\".*\"again\"} [1-9]");
            });
    assertThat(one.result("again").evaluations()).isZero();

    straggler.dispose();
    try (TestEvaluator unused = TestEvaluator.serve(one.kafka, "late", Long.MAX_VALUE)) {
      assertThat(one.ending("again").evaluations()).isEqualTo(60);
    }
  }

  @Test
  @Tag("full")
  void neitherALargeNorAFailingStudyHoldsUpASmallOne() {
    Disposable broken =
        one.kafka
            .requests("broken")
            .flatMap(it -> it.reply(Reply.failed(it.request().id(), "out of licences")))
            .subscribe();
    one.submit(study("large", "sphere", 1_000_000_000));
    one.submit(study("failing", "broken", 1000));
    one.until("large", result -> result.evaluations() > 0);
    one.submit(study("small", "sphere", 100));

    assertThat(other.ending("failing").error()).contains("out of licences");
    assertThat(other.ending("small").state()).isEqualTo(Result.State.FINISHED);
    assertThat(other.stop("large").state()).isEqualTo(Result.State.STOPPED);
    broken.dispose();
  }

  @Test
  @Tag("full")
  void aPostedCommandIsNeverRunAndTheStudySaysWhatItWaitsFor(@TempDir Path folder) {
    one.submit(
        """
        {name: posted, parameters: {x: {min: 0, max: 1}}, budget: {evaluations: 10},
         simulator: {command: [touch, '%s']}}
        """
            .formatted(folder.resolve("ran")));

    await()
        .atMost(PATIENCE)
        .until(() -> other.get("/studies").body().contains("evaluator on sluice.requests.posted"));
    assertThat(folder).isEmptyDirectory();
    one.delete("posted");
  }

  @Test
  @Tag("full")
  void aStudyAboveKafkasDefaultRecordSizeIsKept() {
    String parameters =
        IntStream.range(0, 9000)
            .mapToObj(i -> "p%s%d: {min: 0, max: 1}".formatted("x".repeat(70), i))
            .collect(Collectors.joining(", "));
    String study =
        "{name: long, parameters: {%s}, simulator: {name: unserved}, solver: spsa, budget: {time: 1h}}";

    assertThat(one.submit(study.formatted(parameters))).isEqualTo(201);
    assertThat(other.stop("long").state()).isEqualTo(Result.State.STOPPED);
    one.delete("long");
  }

  @Test
  @Tag("full")
  void theLogOfAStudyThatThisReleaseCannotReadIsLeftAlone() {
    ServiceStore store = one.kafka.serviceStore();
    Study study =
        StudyReader.parse(study("later", "sphere", 10).getBytes(StandardCharsets.UTF_8), "later");
    store.command(
        Json.compact(
            new SubmissionRegistry.Command(2, SubmissionRegistry.Kind.SUBMIT, "later", "id", "")));
    try (Claim claim = store.claim("later")) {
      StudyLog log = claim.log("id");
      log.append(new LogRecord.Restarted(1));
      log.commit();
      claim.announce(Statuses.encode(Submission.of("id", study, 0, 0), Unmeasured.atStart(study)));
      claim.settle();
    }
    one.submit(study("meanwhile", "sphere", 100));
    one.ending("meanwhile");

    List<LogRecord> records = new ArrayList<>();
    store.reader("later", "id").readAll(records::add);
    assertThat(records).hasSize(1);
  }

  @Test
  @Tag("full")
  void whoeverFollowsAStudyWithADamagedLogHearsWhyItFailed() {
    ServiceStore store = one.kafka.serviceStore();
    try (Claim claim = store.claim("damaged")) {
      StudyLog log = claim.log("id");
      log.snapshot(new byte[3]);
    }
    store.command(
        Json.compact(
            new SubmissionRegistry.Command(
                1,
                SubmissionRegistry.Kind.SUBMIT,
                "damaged",
                "id",
                study("damaged", "sphere", 10))));

    Result result =
        new ServiceClient(other.service.url().toString(), null)
            .follow("damaged", view -> {}, reason -> {});

    assertThat(result.state()).isEqualTo(Result.State.FAILED);
    assertThat(result.error()).contains("damaged");
  }

  @Test
  @Tag("full")
  void eachLimitOnStudiesIsNamedWhenItIsReached() {
    one.submit(study("occupant", "unserved", 10));
    Map<ServiceLimits, String> refusals =
        Map.of(
            new ServiceLimits(1, 100, 1 << 30), "at most 1 studies at once",
            new ServiceLimits(100, 1, 1 << 30), "keeps at most 1 studies",
            new ServiceLimits(100, 100, 1 << 20), "at most 1 MiB");
    refusals.forEach(
        (limits, refusal) -> {
          try (TestSolver strict = new TestSolver(limits)) {
            String wide = study("wide", "unserved", 10).replace("size: 2", "size: 10000");
            HttpResponse<String> answer = strict.call("POST", "/studies", wide);
            assertThat(answer.statusCode()).isEqualTo(429);
            assertThat(answer.body()).contains(refusal);
          }
        });
    one.delete("occupant");
  }
}
