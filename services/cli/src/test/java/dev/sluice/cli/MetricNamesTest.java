package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.broker.Broker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The metrics' names, types and labels, as a real solver and evaluator expose them. */
class MetricNamesTest {
  private static final Pattern TYPE = Pattern.compile("# TYPE (sluice_\\w+) (\\w+)");
  private static final Pattern SERIES = Pattern.compile("(sluice_\\w+)\\{(.*)} .*");
  private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");
  private static final Pattern UNFINISHED = Pattern.compile("state=\"finished\".*} 0");

  /** Queries select by these labels' values, which are ours and not the user's. */
  private static final Set<String> FIXED_VALUES =
      Set.of("state", "reason", "cause", "figure", "role", "point");

  private static final String STUDY =
      """
      parameters: {x: {size: 2, min: -5, max: 5, start: 3}}
      simulator: {name: sphere, builtin: sphere}
      budget: {evaluations: 300}
      """;

  private static final String STUDY_WITH_OUTPUTS =
      """
      parameters: {x: {min: -5, max: 5, start: 3}, size: {choices: [S, L], ordered: true}}
      outputs: [cost, late]
      objectives: {cost: minimize, late: maximize}
      constraints: [late <= 100]
      solver: pareto
      simulator: {name: shop, command: [python3, shop.py]}
      budget: {evaluations: 50}
      """;

  private static final String SHOP =
      """
      import json, sys
      for line in sys.stdin:
          request = json.loads(line)
          values = [{"cost": request["params"]["x"] ** 2, "late": s % 7} for s in request["seeds"]]
          print(json.dumps({"id": request["id"], "values": values}), flush=True)
      """;

  /** Together they must give every metric a series. */
  private static final List<String> STUDIES =
      List.of(STUDY + "solver: auto", STUDY + "solver: nopa", STUDY_WITH_OUTPUTS);

  @TempDir Path folder;

  @Test
  void theMetricsAreThoseThatWerePromised() throws IOException, ClassNotFoundException {
    Set<String> names = new TreeSet<>();
    scrapeAfterTheStudies().lines().forEach(line -> addNames(line, names));

    PinnedNames.of("metrics").assertAre(names);
    assertThat(names)
        .as("every metric has a series in one of the studies, so that its labels are pinned")
        .containsAll(declaredMetrics());
  }

  private String scrapeAfterTheStudies() throws IOException {
    Path shop = Files.createDirectory(folder.resolve("shop"));

    try (Broker broker = Broker.temporary();
        Fleet fleet = new Fleet(folder);
        Fleet shopFleet = new Fleet(shop)) {
      Files.writeString(folder.resolve("study.yaml"), STUDY);
      Files.writeString(shop.resolve("study.yaml"), STUDY_WITH_OUTPUTS);
      Files.writeString(shop.resolve("shop.py"), SHOP);
      int port = Fleet.freePort();
      SluiceProcess evaluator = fleet.evaluator(broker.address(), "--port", port);
      shopFleet.evaluator(broker.address());
      Fleet.Solver solver = fleet.solver(broker.address());
      for (int i = 0; i < STUDIES.size(); i++) {
        String name = "study-" + i;
        assertThat(solver.post("name: " + name + "\n" + STUDIES.get(i))).startsWith("201");
        assertThat(Fleet.ending(solver, name).error()).isNull();
      }
      // The metrics follow the run a moment after its result does.
      await()
          .atMost(SluiceProcess.PATIENCE)
          .until(() -> !UNFINISHED.matcher(solver.get("/metrics")).find());
      return solver.get("/metrics")
          + new Fleet.Solver(evaluator, "http://127.0.0.1:" + port).get("/metrics");
    }
  }

  private static void addNames(String line, Set<String> names) {
    Matcher type = TYPE.matcher(line);
    Matcher series = SERIES.matcher(line);
    if (type.matches()) {
      names.add(type.group(1));
      names.add(type.group(1) + ": " + type.group(2));
    } else if (series.matches()) {
      Matcher label = LABEL.matcher(series.group(2));
      while (label.find()) {
        String shown = FIXED_VALUES.contains(label.group(1)) ? label.group() : label.group(1);
        names.add(series.group(1) + "{" + shown + "}");
      }
    }
  }

  private static List<String> declaredMetrics() throws ClassNotFoundException {
    return Stream.of(Class.forName("dev.sluice.monitor.metrics.Metric").getEnumConstants())
        .map(metric -> "sluice_" + ((Enum<?>) metric).name().toLowerCase(Locale.ROOT))
        .toList();
  }
}
