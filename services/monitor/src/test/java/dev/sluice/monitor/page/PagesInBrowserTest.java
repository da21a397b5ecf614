package dev.sluice.monitor.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.sluice.common.FailureException;
import dev.sluice.common.Json;
import dev.sluice.engine.Progress;
import dev.sluice.engine.dispatch.EvaluatorStatus;
import dev.sluice.monitor.HeldStudy;
import dev.sluice.monitor.Studies;
import dev.sluice.monitor.WatchedStudy;
import dev.sluice.monitor.http.Listener;
import dev.sluice.monitor.http.WebServer;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.monitor.report.RecordedRun;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("full")
class PagesInBrowserTest {
  private static Browser browser;

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final List<HeldStudy> studies = new CopyOnWriteArrayList<>();
  private Meters meters;
  @TempDir Path folder;

  @BeforeAll
  static void launch() {
    browser = new Browser();
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void reset() {
    browser.reset();
    meters = keep(HeldStudy.meters(Meters.Role.RUN));
  }

  @AfterEach
  void theConsoleIsClean() throws Exception {
    List<String> complaints = browser.complaints();
    browser.reset();
    for (AutoCloseable each : opened) {
      each.close();
    }
    assertThat(complaints).isEmpty();
  }

  private <T extends AutoCloseable> T keep(T resource) {
    opened.push(resource);
    return resource;
  }

  private HeldStudy start(Study study, ToDoubleBiFunction<Params, Integer> simulator) {
    HeldStudy held = keep(new HeldStudy(study, folder.resolve(study.name()), meters, simulator));
    studies.add(held);
    return held;
  }

  private WebServer serve(String token) {
    Listener listener = Listener.of("127.0.0.1", 0, token);
    return keep(WebServer.start(listener, meters, HeldStudy.listing(studies), List.of()));
  }

  private void openReport(HeldStudy study) throws IOException {
    Path file = Files.createTempFile(folder, "report", ".html");
    browser.offline(true);
    browser.open(Files.write(file, RecordedRun.read(study::readLog).report()).toUri());
  }

  private static long points() {
    return (Long) browser.evaluate("return +document.querySelector('#convergence').dataset.points");
  }

  private static void assertDrawn(String... charts) {
    for (String chart : charts) {
      await().alias(chart).until(() -> browser.colouredPixels(chart) > 30);
    }
  }

  private static void assertHostileTextIsText() {
    assertThat(browser.text("#recommended th")).isEqualTo(HeldStudy.HOSTILE_NAME);
    assertThat(browser.text("#parameters .legend")).contains(HeldStudy.HOSTILE_NAME);
    assertThat(browser.text("#messages")).contains(HeldStudy.HOSTILE_ERROR);
    assertThat(browser.evaluate("return [document.scripts.length, document.images.length]"))
        .isEqualTo(List.of(2L, 0L));
  }

  @Test
  void aStudyWhoseLogIsOutOfReachSaysWhyAndThenAppears() {
    start(HeldStudy.hostileStudy("bowl"), HeldStudy::bowl).advance(100);
    Studies real = HeldStudy.listing(studies);
    AtomicBoolean away = new AtomicBoolean(true);
    Studies flaky =
        new Studies() {
          @Override
          public List<Progress> all() {
            return real.all();
          }

          @Override
          public Optional<WatchedStudy> find(String name) {
            if (away.get()) {
              throw new FailureException("Kafka is unreachable");
            }
            return real.find(name);
          }
        };
    Meters service = keep(HeldStudy.meters(Meters.Role.SOLVER));

    browser.open(
        keep(WebServer.start(Listener.of("127.0.0.1", 0, null), service, flaky, List.of())).url());

    browser.awaitText("#connection", "Kafka is unreachable");
    away.set(false);
    browser.awaitText("#answers", "of 2,000");
    assertThat(browser.text("#connection")).isEmpty();
    assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("503"));
  }

  @Test
  void theLivePageShowsTheHistoryAndThenFollowsTheStudyToItsEnd() throws IOException {
    meters.workers("bowl", 4).becameBusy();
    HeldStudy study = start(HeldStudy.hostileStudy("bowl"), HeldStudy::bowl);
    study.advance(400);
    WebServer server = serve(null);

    browser.open(server.url());

    browser.awaitText("#answers", "A running estimate", "1 of 4 workers busy", "of 2,000");
    long before = points();
    assertThat(before).isGreaterThan(10);
    assertDrawn("convergence", "parameters", "replicates", "throughput");
    assertHostileTextIsText();

    study.advance(700);
    browser.awaitText("#budget", "%,d of".formatted(study.latest().result().evaluations()));
    assertThat(points()).isGreaterThan(before);
    String drawnTicks = "return page.charts.convergence.plot.axes[0]._values";
    await().until(() -> ((List<?>) browser.evaluate(drawnTicks)).contains("1,000"));
    browser.screenshot("live");

    String stalled =
        "const it = structuredClone(page.study); it.status.progress.search.seconds += 3600;"
            + "it.history.checkpoints.at(-1).seconds += 3600;"
            + "return fleetCard(it).textContent";
    assertThat((String) browser.evaluate(stalled)).contains("Stalling");

    study.finish();
    server.close();
    browser.awaitText("#answers", "Measured afresh", "Yes, by");
    assertThat(browser.text("#title")).contains("finished");
  }

  @Test
  void theReportShowsChoicesAbsentParametersAndMatrices() throws IOException {
    HeldStudy study = start(HeldStudy.studyWithChoices(), HeldStudy::bowl);
    study.finish();

    openReport(study);

    browser.awaitText("#recommended", HeldStudy.HOSTILE_NAME, "from 010", "not used", "w[1][0]");
    assertDrawn("parameters");
  }

  @Test
  void evaluatorsAreListedAndTheirNamesStayText() throws IOException {
    HeldStudy study = start(HeldStudy.hostileStudy("bowl"), HeldStudy::bowl);
    study.finish();
    openReport(study);
    assertThat(browser.text("#evaluators")).isEmpty();
    EvaluatorStatus broken =
        new EvaluatorStatus(
            HeldStudy.HOSTILE_NAME, "v1", EvaluatorStatus.State.BROKEN, 1200, 300, 600, 2, "why");

    browser.evaluate(
        "page.study.status.progress.evaluators = ["
            + new String(Json.compact(broken), StandardCharsets.UTF_8)
            + "]; page.show(page.study); return true");

    assertThat(browser.text("#machines"))
        .contains(HeldStudy.HOSTILE_NAME, "broken", "v1", "1,200", "300", "0.5");
    assertHostileTextIsText();
  }

  @Test
  void aSolverListsItsStudiesBehindItsToken() throws IOException {
    meters = keep(HeldStudy.meters(Meters.Role.SOLVER));
    String token = "0123456789abcdef";
    browser.open(serve(token).url().toString().replace("//", "//anyone:" + token + "@"));
    browser.awaitText("#nothing", "sluice submit");

    start(HeldStudy.hostileStudy("first"), HeldStudy::bowl).finish();
    browser.awaitText("#title", "first", "finished");
    start(HeldStudy.hostileStudy("second"), HeldStudy::bowl).advance(500);
    browser.awaitText("#all", "All studies");
    browser.click("#all");
    browser.awaitText("#studies", "first", "measured", "second", "estimate");
    browser.screenshot("studies");

    browser.click("a[href='#second']");
    browser.awaitText("#title", "second", "running");
    assertDrawn("convergence");
  }

  @Test
  void candidatesAreRankedLiveAndInTheReport() throws IOException {
    String hostile = new String(Json.compact(HeldStudy.HOSTILE_NAME), StandardCharsets.UTF_8);
    HeldStudy study =
        start(
            HeldStudy.study(
                """
                name: designs
                candidates: {today: {x: 0}, twin: {x: 0.01}, %s: {x: 3}}
                simulator: {name: designs}
                budget: {evaluations: 400}
                """
                    .formatted(hostile)),
            HeldStudy::bowl);
    study.advance(100);

    browser.open(serve(null).url().toString());
    browser.awaitText(
        "#ranking", "could still be better", "3. " + HeldStudy.HOSTILE_NAME, "settled");
    study.finish();
    openReport(study);

    assertThat(browser.text("#ranking")).contains("today", "twin", "more samples");
    assertThat(browser.evaluate("return document.images.length")).isEqualTo(0L);
    browser.screenshot("candidates");
  }

  @Test
  void theReportDrawsOfflineInBothSchemesAndOnAPhone() throws IOException {
    HeldStudy study = start(HeldStudy.hostileStudy("bowl"), HeldStudy::bowl);
    Result result = study.finish();

    openReport(study);

    assertThat(Double.parseDouble(browser.text("#value .headline").replace('−', '-')))
        .isCloseTo(result.recommendation().mean(), within(0.05));
    assertThat(browser.text("#answers")).contains("95% interval", "Yes, by");
    assertThat(browser.text("#outputs")).isEmpty();
    assertHostileTextIsText();
    assertThat(browser.evaluate("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
    for (String range : List.of("late", "log", "linear")) {
      browser.click("button[value=" + range + "]");
      assertDrawn("convergence", "parameters");
    }
    browser.screenshot("report");

    browser.emulate(360, "dark");
    await()
        .until(
            () -> browser.evaluate("return document.documentElement.scrollWidth <= innerWidth"),
            Boolean.TRUE::equals);
    assertDrawn("convergence");
    browser.screenshot("report-phone-dark");
  }

  @Test
  void theLivePageAndTheReportShowEachOutputAtBothPoints() throws IOException {
    HeldStudy study = start(HeldStudy.studyWithOutputs(200), HeldStudy::bowl);
    study.advance(50);
    browser.open(serve(null).url());
    browser.awaitText("#outputs", "at the end", "cost");

    Result result = study.finish();
    browser.awaitText("#outputs", "95% interval");
    assertOutputsAreShown(result);

    openReport(study);
    assertOutputsAreShown(result);
    browser.screenshot("report-outputs");
    browser.emulate(360, "dark");
    await()
        .until(
            () -> browser.evaluate("return document.documentElement.scrollWidth <= innerWidth"),
            Boolean.TRUE::equals);
  }

  private static void assertOutputsAreShown(Result result) {
    assertThat(browser.text("#measured .name")).isEqualTo(HeldStudy.HOSTILE_NAME);
    assertThat(browser.evaluate("return [document.scripts.length, document.images.length]"))
        .isEqualTo(List.of(2L, 0L));
    assertThat(browser.text("#measured th:has(.badge) .name")).isEqualTo("cost");
    assertThat(browser.text("#outputs")).doesNotContain("NaN", "undefined", "null");
    String[] last =
        browser.text("#measured tr:nth-child(200)").replace(",", "").split("\t| to ", -1);
    Result.Estimate start = result.start().outputs().get("199");
    Result.Estimate found = result.recommendation().outputs().get("199");
    assertThat(Stream.of(last).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(
            new double[] {
              199, start.mean(), start.low(), start.high(), found.mean(), found.low(), found.high()
            },
            within(0.06));
  }

  @Test
  void theFrontIsDrawnWithItsIntervalsAndVerdicts() throws IOException {
    HeldStudy study =
        start(
            HeldStudy.study(
                """
                name: front
                parameters: {x: {min: -2, max: 2, start: -2}}
                outputs: [near, "<img src=x>", load]
                objectives: {near: minimize, "<img src=x>": maximize}
                constraints: [load >= 19]
                solver: pareto
                simulator: {name: front}
                budget: {evaluations: 1200}
                """),
            (params, seed) -> params.flat()[0] + 0.3 * new SplittableRandom(seed).nextGaussian());
    study.advance(100);
    browser.open(serve(null).url().toString());
    browser.awaitText("#front", "measured on fresh seeds at the end");

    study.finish();
    browser.awaitText("#front", "balanced", "maximize <img src=x>");
    openReport(study);

    long points =
        (Long) browser.evaluate("return document.querySelectorAll('#front circle').length");
    assertThat(points).isBetween(6L, 12L);
    assertThat(browser.evaluate("return document.querySelectorAll('#front line.interval').length"))
        .isEqualTo(2 * points);
    assertThat(browser.text("#constraints")).contains("load >= 19", "broken", "holds");
    assertThat(browser.evaluate("return document.images.length")).isEqualTo(0L);
    browser.screenshot("front");
  }

  @Test
  void theReportOfAnUnfinishedRunClaimsNoMeasurement() throws IOException {
    HeldStudy study = start(HeldStudy.hostileStudy("bowl"), HeldStudy::bowl);
    openReport(study);
    assertThat(browser.text("#answers")).contains("No estimate").doesNotContain("NaN");
    browser.screenshot("report-empty");

    study.advance(600);
    openReport(study);
    assertThat(browser.text("#title")).contains("unfinished");
    assertThat(browser.text("#answers")).contains("running estimate").doesNotContain("afresh");
    assertDrawn("convergence");
  }

  @ParameterizedTest
  @CsvSource({"1e-18, 0", "1e18, 0", "1, 1e9", "0, 0", "0, 7"})
  void valuesOfAnySizeGetDistinctTicksAndReadableFigures(double factor, double offset)
      throws IOException {
    HeldStudy study =
        start(HeldStudy.hostileStudy("bowl"), (x, s) -> factor * HeldStudy.bowl(x, s) + offset);
    Result.Point answer = study.finish().recommendation();

    openReport(study);

    String shown = browser.text("#value .headline").replace('−', '-').replace(",", "");
    assertThat(Double.parseDouble(shown)).isCloseTo(answer.mean(), within(factor / 20));
    assertThat(browser.text("#study")).doesNotContain("NaN", "undefined", "null", "Infinity");
    assertThat(
            (List<?>)
                browser.evaluate(
                    "const {y} = page.charts.convergence.view; return y.ticks.map(y.label)"))
        .hasSizeBetween(2, 12)
        .doesNotHaveDuplicates();
    assertDrawn("convergence");
    browser.screenshot("report-" + factor + "-" + offset);
  }
}
