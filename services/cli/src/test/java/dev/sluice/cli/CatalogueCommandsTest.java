package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.study.SolverChoice;
import dev.sluice.study.StudyReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that need no study: solvers, bench and tune. */
class CatalogueCommandsTest {
  @TempDir Path folder;

  @Test
  void solversShowsEveryOptionOfEverySolver() {
    SluiceProcess.Outcome outcome = run("solvers");

    for (SolverType type : Catalogue.types()) {
      assertThat(outcome.out()).containsPattern("(?m)^" + type.name() + " ");
      type.options().forEach(option -> assertThat(outcome.out()).contains("    " + option.name()));
    }
    assertThat(run("solvers", "spsa").out()).contains("Default: 0.602").doesNotContain("tbpsa");
  }

  @Test
  void benchAloneListsTheExperiments() {
    assertThat(run("bench").out()).contains("papers", "liu-table4", "rolet-table1");
  }

  @Test
  void anExperimentWritesItsFilesAndTheThreadsChangeNothing() {
    String command = "bench rolet-table1 --set runs=3 --set budget=1e6 --threads ";

    SluiceProcess.Outcome alone = runInFolder(command + 1);

    assertThat(alone.out()).contains("0 of 3").isEqualTo(runInFolder(command + 3).out());
    assertThat(folder.resolve("rolet-table1.csv")).isNotEmptyFile();
    assertThat(folder.resolve("rolet-table1.svg")).content().contains("<polyline");
  }

  @Test
  void aMisspeltSettingIsRefusedBeforeAnythingRuns() {
    SluiceProcess.Outcome outcome = runInFolder("bench rolet-table1 --quick --set run=3");

    assertThat(outcome.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(outcome.err()).contains("no setting 'run'", "runs, budget");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"non-adaptive", "step-size", "combined"})
  void aStudyFileAcceptsTheTunedBlock(String rule) {
    String block =
        run(("tune --bernstein --case t3 --iterations 2 --evaluations 100 --rule " + rule)
                .split(" "))
            .out();
    String study =
        """
        parameters: {x: {start: 0, step: 1}}
        simulator: {builtin: sphere}
        budget: {evaluations: 100}
        """;

    SolverChoice choice =
        StudyReader.parse((study + block).getBytes(StandardCharsets.UTF_8), "tuned").solver();

    Problem problem = Problem.of(Box.unbounded(new double[1]), 1);
    assertThat(block).contains("zeta: ", "alpha: ", "stopping: bernstein");
    assertThat(Catalogue.named(choice.name()).create(problem, choice.options()).ask(100))
        .isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "solvers spza, there is no solver 'spza'",
    "bench liu, there is no experiment 'liu'",
    "tune --rule fast, there is no rule 'fast'",
    "tune --iterations 0, from 1 to 1000 iterations",
    "tune --threads 0, --threads must be"
  })
  void badInputIsNamed(String command, String cause) {
    SluiceProcess.Outcome outcome = run(command.split(" "));

    assertThat(outcome.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(outcome.err()).contains(cause);
  }

  private SluiceProcess.Outcome runInFolder(String command) {
    return run(
        Stream.concat(Stream.of(command.split(" ")), Stream.of("--out", folder.toString()))
            .toArray(String[]::new));
  }

  private static SluiceProcess.Outcome run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(arguments);
    return new SluiceProcess.Outcome(status, out.toString(), err.toString());
  }
}
