package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          builtin: spere                             | auto | :2: simulator.builtin: .*did you mean 'sphere'
          builtin: sphere, options: {noise: -1}      | auto | :2: simulator.options.noise: .*from 0
          builtin: sphere, options: {nois: 1}        | auto | :2: simulator.options.nois: .*noise
          builtin: inventory                         | auto | :1: parameters: .*takes 2 parameters
          name: a | cmaes                                   | :3: solver: .*did you mean 'cma-es'
          name: a | {name: cmaes}                           | :3: solver.name: .*did you mean 'cma-es'
          name: a | {name: cma-es, populaton: 9}            | :3: solver.populaton: .*did you mean 'population'
          name: a | {name: cma-es, population: many}        | :3: solver.population: .*many
          name: a | {name: nopa, members: [spsa, cmaes]}    | :3: solver.members.1: .*did you mean 'cma-es'
          """)
  void placesTheFaultsOfBuiltInsAndSolvers(String simulator, String solver, String message) {
    assertThatThrownBy(() -> read("min: 0, max: 1", simulator, solver))
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch(message);
  }

  @Test
  void reportsThemTogetherWithTheReadersOwn() {
    assertThatThrownBy(() -> read("min: 2, max: 1", "builtin: spere", "cmaes"))
        .hasMessageContainingAll(":1: parameters.x.min", ":2: simulator.builtin", ":3: solver");
  }

  @Test
  void aWrongStudyExitsWithTwoAndNoStackTrace() throws IOException {
    Path file = write("min: 2, max: 1", "builtin: sphere", "auto");
    SluiceProcess.Outcome outcome = SluiceProcess.run(folder, "run", file.getFileName());

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err().strip())
        .isEqualTo("sluice: study.yaml:1: parameters.x.min: 2 is above max, 1; swap them");
    assertThat(folder.toFile().list()).containsExactly("study.yaml");
  }

  @Test
  void everyExampleIsValid() throws IOException {
    try (Stream<Path> files = Files.walk(SluiceProcess.ROOT.resolve("examples"), 2)) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")).map(StudyFiles::read))
          .extracting(Study::name)
          .contains("inventory", "mill", "clinic", "cartpole", "acrobot");
    }
  }

  private Study read(String x, String simulator, String solver) throws IOException {
    return StudyFiles.read(write(x, simulator, solver));
  }

  private Path write(String x, String simulator, String solver) throws IOException {
    return Files.writeString(
        folder.resolve("study.yaml"),
        """
        parameters: {x: {%s}}
        simulator: {%s}
        solver: %s
        budget: {evaluations: 1000}
        """
            .formatted(x, simulator, solver));
  }
}
