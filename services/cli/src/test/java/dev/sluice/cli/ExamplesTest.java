package dev.sluice.cli;

import static dev.sluice.cli.SluiceProcess.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples from a copy in a folder with an awkward name, on small budgets. */
@Tag("full")
class ExamplesTest {
  @TempDir Path scratch;

  @Test
  void inventoryComesNearTheExactOptimum() throws IOException {
    Result result = run(copy("inventory", 20_000), "study.yaml");
    assertThat(param(result, "reorderPoint")).isCloseTo(120.4, within(40.));
    assertThat(param(result, "orderUpTo")).isCloseTo(320.4, within(40.));
  }

  @Test
  void execImprovesTheMill() throws IOException {
    Result result = run(copy("exec", 150), "study.yaml");
    assertThat(result.recommendation().mean()).isGreaterThan(result.start().mean());
  }

  @Test
  void ngspiceTunesTheFilterThroughItsTemplate() throws IOException {
    Infra.installed("ngspice");
    Path folder = copy("ngspice", 200);
    Files.writeString(folder.resolve("study.yaml"), "solver: cma-es\n", StandardOpenOption.APPEND);
    Result result = run(folder, "study.yaml");
    assertThat(result.recommendation().mean()).isLessThan(result.start().mean() / 3);
    assertThat(folder.resolve("filter.cir")).doesNotExist();
  }

  @Test
  void simpyStaffsTheClinicWithWholePeople() throws IOException {
    Result result = run(copy("simpy", 300), "study.yaml");
    assertThat(result.recommendation().params().values()).hasOnlyElementsOfType(Long.class);
    assertThat(result.gain().shown()).isTrue();
  }

  @Test
  void theCallCentreGetsAVerdictOnItsLateCalls() throws IOException {
    Result result = run(copy("call-centre", 200), "study.yaml");

    assertThat(result.failedEvaluations()).isZero();
    assertThat(result.recommendation().constraints())
        .extracting(Result.Judged::constraint)
        .containsExactly("late <= 0.2");
    assertThat(result.start().outputs().get("late").mean()).isBetween(0.0, 0.3);
  }

  @Test
  void theCartPolePolicyReplaysAsItWasMeasured() throws IOException {
    Path folder = copy("gymnasium", 300);
    Result result = run(folder, "cartpole.yaml");
    String replay = python(folder, "replay.py", "CartPole-v1", "out/result.json");

    Matcher mean = Pattern.compile("fresh episodes: (\\S+)").matcher(replay);
    assertThat(mean.find()).as(replay).isTrue();
    assertThat(Double.parseDouble(mean.group(1)))
        .isGreaterThan(200)
        .isCloseTo(result.recommendation().mean(), within(100.));
  }

  @Test
  void acrobotSwingsUp() throws IOException {
    Result result = run(copy("gymnasium", 150), "acrobot.yaml");
    assertThat(result.recommendation().mean()).isGreaterThan(-400);
  }

  @Test
  void theHopperLearnsToMoveAndItsPolicyReplays() throws IOException {
    Path folder = copy("mujoco", 150);
    Result result = run(folder, "study.yaml");
    String replay = python(folder, "replay.py", "out/result.json");

    Matcher mean = Pattern.compile("fresh episodes: (\\S+)").matcher(replay);
    assertThat(mean.find()).as(replay).isTrue();
    assertThat(Double.parseDouble(mean.group(1))).isGreaterThan(result.start().mean() + 10);
    for (String tool : List.of("pycma", "ars")) {
      assertThat(python(folder, "compare.py", tool, "--budget", "32", "--seeds", "1"))
          .contains("seed 1: reward");
    }
  }

  @Test
  void theComparisonsRun() throws IOException {
    String launcher = Launchers.script(scratch).toString();
    for (String tool : List.of("sluice", "pycma")) {
      assertThat(
              python(
                  copy("gymnasium", 40),
                  "compare.py",
                  "cartpole",
                  tool,
                  "--budgets",
                  "40",
                  "--seeds",
                  "1",
                  "--sluice",
                  launcher))
          .containsPattern("40 episodes: solved [01] of 1");
    }
    assertThat(
            python(
                copy("simpy", 40),
                "compare.py",
                "--budgets",
                "40",
                "--seeds",
                "1",
                "--days",
                "3",
                "--sluice",
                launcher))
        .containsPattern("40 days, commonSeeds True: mean excess \\d+");
  }

  private Path copy(String example, int evaluations) throws IOException {
    Path folder = Files.createDirectories(scratch.resolve("my studies (1)").resolve(example));
    try (Stream<Path> files = Files.list(ROOT.resolve("examples").resolve(example))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.writeString(
            folder.resolve(file.getFileName()),
            Files.readString(file)
                .replaceAll("evaluations: [\\d_]+", "evaluations: " + evaluations));
      }
    }
    return folder;
  }

  private static Result run(Path folder, String study) {
    Result result =
        SluiceProcess.start(
                folder, List.of(), environment(), "run", study, "--json", "--out", "out")
            .finish()
            .result();
    assertThat(result.state()).isEqualTo(Result.State.FINISHED);
    assertThat(result.failedEvaluations()).isZero();
    return result;
  }

  private static String python(Path folder, String... arguments) {
    String python = PythonEnvironment.bin().resolve("python3").toString();
    List<String> command = Stream.concat(Stream.of(python), Stream.of(arguments)).toList();
    SluiceProcess.Outcome outcome = SluiceProcess.program(folder, environment(), command).finish();
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out();
  }

  private static Map<String, String> environment() {
    return Map.of("PATH", PythonEnvironment.path());
  }

  private static double param(Result result, String name) {
    return ((Number) result.recommendation().params().get(name)).doubleValue();
  }
}
