package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.broker.Broker;
import dev.sluice.engine.warm.WarmStarts;
import dev.sluice.library.Optimization;
import dev.sluice.log.Journal;
import dev.sluice.log.LogRecord;
import dev.sluice.monitor.report.EvaluationsCsv;
import dev.sluice.monitor.report.RecordedRun;
import dev.sluice.study.EarlierPoint;
import dev.sluice.study.Result;
import dev.sluice.study.WarmStart;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmStartCommandsTest {
  @TempDir Path folder;

  @Test
  void anEditedStudyIsToldHowToGoOnAndTheExportServesAsWell() throws IOException {
    write(2, "");
    run("run", "study.yaml", "--out", "first run", "--json").result();
    write(4, "");

    SluiceProcess.Outcome refused = run("run", "study.yaml", "--out", "first run");
    Result warm = run("run", "study.yaml", "--from", "first run", "--json").result();

    ServiceCommandsTest.assertRefused(refused, "sluice run study.yaml --from 'first run'");
    assertThat(warm.notes())
        .contains("Warm start from first run: 200 of 200 evaluations were used.");

    try (OutputStream csv = Files.newOutputStream(folder.resolve("export.csv"))) {
      Consumer<Consumer<LogRecord>> log =
          records -> Journal.read(folder.resolve("first run"), records);
      EvaluationsCsv.write(RecordedRun.read(log).study(), log, csv);
    }
    write(4, "warmStart: [export.csv]");
    WarmStart.Loaded fromCsv =
        WarmStarts.load(StudyFiles.read(folder.resolve("study.yaml"))).warmStart().numbers();
    write(4, "warmStart: [first run]");
    WarmStart.Loaded fromRun =
        WarmStarts.load(StudyFiles.read(folder.resolve("study.yaml"))).warmStart().numbers();
    assertThat(fromCsv.points().stream().map(EarlierPoint::params))
        .containsExactlyInAnyOrderElementsOf(
            fromRun.points().stream().map(EarlierPoint::params).toList());
    assertThat(fromCsv.firstSeed()).isEqualTo(fromRun.firstSeed()).isGreaterThanOrEqualTo(200);
    assertThat(fromCsv.notes())
        .containsExactly("Warm start from export.csv: 200 of 200 evaluations were used.");
  }

  @Test
  void theLibraryTakesItsSourcesFromAFileOrAMethod() throws IOException {
    Path table = Files.writeString(folder.resolve("old.csv"), "x[0],x[1],value\n1,1,0\n");
    write(2, "");
    Optimization added = Optimization.fromFile(folder.resolve("study.yaml")).warmStart(table);
    write(2, "warmStart: old.csv");

    assertThat(added.run((point, seed) -> seed % 7).toJson())
        .contains("1 of 1 evaluations were used")
        .isEqualTo(
            Optimization.fromFile(folder.resolve("study.yaml"))
                .run((point, seed) -> seed % 7)
                .toJson());
  }

  @Test
  @Tag("full")
  void theServiceIsSentTheNumbersAndOpensNoPath() throws IOException {
    try (Broker broker = Broker.temporary();
        Fleet fleet = new Fleet(folder)) {
      Path table =
          Files.writeString(folder.resolve("old.csv"), "x[0],x[1],value\n1,1,0\n-1,0.5,3\n");
      write(2, "warmStart: [old.csv]");
      Fleet.Solver solver = fleet.solver(broker.address());
      fleet.evaluator(broker.address());

      assertThat(
              solver.post(
                  Files.readString(folder.resolve("study.yaml"))
                      .replace("old.csv", table.toString())))
          .startsWith("400")
          .contains("opens none");
      assertThat(
              fleet
                  .run("submit", "study.yaml", "--wait", "--json", "--server", solver.url())
                  .result())
          .usingRecursiveComparison()
          .ignoringFields("resentEvaluations")
          .isEqualTo(fleet.run("run", "study.yaml", "--json").result());
    }
  }

  private void write(int bound, String more) throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        name: fleet
        parameters: {x: {size: 2, min: -%1$d, max: %1$d}}
        simulator: {builtin: sphere, options: {shift: 1}}
        solver: cma-es
        budget: {evaluations: 200}
        %2$s
        """
            .formatted(bound, more));
  }

  private SluiceProcess.Outcome run(Object... arguments) {
    return SluiceProcess.start(folder, List.of(), Map.of(), arguments).finish();
  }
}
