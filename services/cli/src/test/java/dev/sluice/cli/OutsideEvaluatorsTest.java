package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Evaluators without a JVM give the result of a local run. */
@Tag("full")
class OutsideEvaluatorsTest {
  private static final Path EXAMPLES = SluiceProcess.ROOT.resolve("examples");
  private static final Path PACKAGE = SluiceProcess.ROOT.resolve("services/python");

  @TempDir static Path shared;
  private static Path study;
  private static Result expected;

  @TempDir Path folder;

  @BeforeAll
  static void runLocally() throws IOException {
    Files.copy(PythonStudy.EXAMPLE.resolve("simulator.py"), shared.resolve("simulator.py"));
    String text = Files.readString(PythonStudy.EXAMPLE.resolve(PythonStudy.FILE));
    study = Files.writeString(shared.resolve(PythonStudy.FILE), text.replace("2000", "200"));
    expected = SluiceProcess.run(shared, "run", study, "--json").result();
    assertThat(expected.evaluations()).isEqualTo(200);
  }

  @Test
  void kcatAndAScript() throws IOException {
    Infra.installed("kcat");

    assertSame(runExample("kcat", System.getenv("PATH")));
  }

  @Test
  void thePackageFromAWheel() throws IOException {
    pip("wheel", "--no-deps", "--wheel-dir", folder.resolve("dist").toString(), PACKAGE.toString());
    try (Stream<Path> wheels = Files.list(folder.resolve("dist"))) {
      servesOverAPipeAndKafka(wheels.findFirst().orElseThrow() + "[kafka]");
    }
  }

  @Test
  void thePackageFromAGitUrl() throws IOException {
    // A repository of the working tree, which may differ from the last commit.
    Path repository = folder.resolve("sluice.git");
    PythonEnvironment.run(List.of("git", "init", "--quiet", "--bare", repository.toString()));
    for (String step : List.of("add services/python", "commit --quiet -m Test")) {
      List<String> git =
          new ArrayList<>(
              List.of(
                  "git",
                  "--git-dir=" + repository,
                  "--work-tree=.",
                  "-C",
                  SluiceProcess.ROOT.toString()));
      git.addAll(List.of("-c", "user.name=Test", "-c", "user.email=test@example.invalid"));
      git.addAll(List.of(step.split(" ", -1)));
      PythonEnvironment.run(git);
    }
    servesOverAPipeAndKafka(
        "sluice-evaluator[kafka] @ git+file://localhost"
            + repository
            + "#subdirectory=services/python");
  }

  private void servesOverAPipeAndKafka(String requirement) throws IOException {
    Path environment = folder.resolve("environment");
    PythonEnvironment.run(
        List.of("python3", "-m", "venv", "--without-pip", environment.toString()));
    pip("--python", environment.resolve("bin/python3").toString(), "install", requirement);
    String path = environment.resolve("bin") + File.pathSeparator + System.getenv("PATH");
    Files.copy(study, folder.resolve(PythonStudy.FILE));
    Files.copy(EXAMPLES.resolve("kafka-python/evaluator.py"), folder.resolve("example.py"));
    Files.writeString(
        folder.resolve("simulator.py"), "from example import cost, serve\nserve(cost)\n");

    assertSame(
        SluiceProcess.start(
                folder, List.of(), Map.of("PATH", path), "run", PythonStudy.FILE, "--json")
            .finish());
    assertSame(runExample("kafka-python", path));
  }

  private SluiceProcess.Outcome runExample(String name, String path) throws IOException {
    Path launcher = Launchers.script(folder);
    return SluiceProcess.program(
            folder,
            // The guide has its readers set SLUICE to the checkout.
            Map.of(
                "SLUICE",
                SluiceProcess.ROOT.toString(),
                "SLUICE_LAUNCHER",
                launcher.toString(),
                "SLUICE_STUDY",
                study.toString(),
                "PATH",
                path),
            List.of(EXAMPLES.resolve(name + "/run.sh").toString(), "--json"))
        .finish();
  }

  private static void pip(String... arguments) {
    PythonEnvironment.run(
        Stream.concat(Stream.of(PythonEnvironment.bin() + "/pip"), Stream.of(arguments)).toList());
  }

  private static void assertSame(SluiceProcess.Outcome outcome) {
    assertThat(outcome.result())
        .usingRecursiveComparison()
        .ignoringFields("resentEvaluations")
        .isEqualTo(expected);
  }
}
