package dev.sluice.evaluator.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.evaluator.Scripts;
import dev.sluice.study.Range;
import dev.sluice.study.SimulatorSpec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckupTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);
  private static final String NOISE = "__import__('random').Random(%s).gauss(0, 2)";

  /**
   * Waits a moment for another evaluation to overwrite the file, so that a busy machine sees it
   * too.
   */
  private static final String FIXED_FILE = "echo $2 >%1$s; sleep 0.2; cat %1$s";

  @TempDir Path folder;

  @Test
  void measuresNoiseAndSeesThatSharedNoiseCancels() {
    Findings found = check(Scripts.function("return 10 + x + " + NOISE.formatted("seed")));
    assertThat(found.problems()).isEmpty();
    assertThat(found.warnings()).isEmpty();
    assertThat(found.noise().mean()).isCloseTo(10, within(1.0));
    assertThat(found.noise().deviation()).isCloseTo(2, within(0.7));
    assertThat(found.secondsPerEvaluation()).isPositive();
    assertThat(found.repeatable()).isTrue();
    assertThat(found.interference()).isFalse();
    assertThat(found.commonSeeds().helps()).isTrue();
  }

  @Test
  void noiseThatDependsOnThePointGainsNothingFromCommonSeeds() {
    Findings found = check(Scripts.function("return " + NOISE.formatted("str((x, seed))")));
    assertThat(found.commonSeeds().helps()).isFalse();
  }

  @Test
  void reportsEachOutput() {
    Findings found = checkOutputs("{'cost': 10 + x, 'late': 0.25 if seed % 2 else None}");
    assertThat(found.problems()).isEmpty();
    assertThat(found.warnings()).isEmpty();
    assertThat(found.outputs().keySet()).containsExactly("late", "cost");
    assertThat(found.noise().mean()).isEqualTo(10);
    assertThat(found.outputs().get("late").noise().mean()).isEqualTo(0.25);
    assertThat(found.outputs().get("late").absent()).isPositive();
    assertThat(found.interference()).isFalse();
  }

  @Test
  void aMisspeltOutputIsAProblem() {
    assertThat(checkOutputs("{'cost': x, 'lat': 0}").problems())
        .singleElement()
        .asString()
        .contains("\"lat\"", "lacks the output \"late\"");
    assertThat(checkOutputs("{'cots': x, 'late': 0}").problems())
        .singleElement()
        .asString()
        .contains("\"cots\"", "lacks the output \"cost\"");
  }

  @Test
  void eachOutputHasItsOwnRangeAndRepeatability() {
    Findings found = checkOutputs("{'cost': x, 'late': 2 + __import__('random').random()}");
    assertThat(found.problems()).singleElement().asString().contains("range of the output 'late'");
    assertThat(found.warnings())
        .singleElement()
        .asString()
        .contains("another value of the output 'late'");
    assertThat(found.repeatable()).isTrue();
    assertThat(found.outputs().get("late").repeatable()).isFalse();
    assertThat(found.interference()).isFalse();
  }

  private Findings checkOutputs(String value) {
    return Checkup.run(
        Scripts.studyWithOutputs(Scripts.function("return " + value)), folder, AMPLE);
  }

  @Test
  void aConstantHasNoNoiseAndIsSuspected() {
    Findings found = check(Scripts.function("return 0.1"));
    assertThat(found.noise().deviation()).isZero();
    assertThat(found.commonSeeds()).isNull();
    assertThat(found.warnings()).singleElement().asString().contains("does not use its parameters");
  }

  @Test
  void ignoringTheSeedIsAWarning() {
    Findings found = check(Scripts.function("return " + NOISE.formatted("")));
    assertThat(found.repeatable()).isFalse();
    assertThat(found.interference()).isNull();
    assertThat(found.problems()).isEmpty();
  }

  @Test
  void seedingOncePerRequestIsNoticed() {
    Findings found =
        check(
            Scripts.command(
                """
                import random
                for r in requests():
                    random.seed(r["seeds"][0])
                    reply(r, [r["params"]["x"] + random.random() for _ in r["seeds"]])
                """));
    assertThat(found.repeatable()).isFalse();
    assertThat(found.warnings()).singleElement().asString().contains("its own seed alone");
  }

  @Test
  void aSimulatorThatNeverSucceedsIsAProblemWithItsOutput() {
    assertThat(check(Scripts.exec("echo singular matrix; echo nan", null)).problems().toString())
        .contains("Nothing succeeded", "singular matrix");
    assertThat(check(Scripts.command("sys.exit('no licence')")).problems())
        .singleElement()
        .asString()
        .contains("no licence");
  }

  @Test
  void aFailingStartIsOnlyAWarning() {
    Findings found = check(Scripts.function("return x + seed if x else None"));
    assertThat(found.problems()).isEmpty();
    assertThat(found.warnings().toString()).contains("failed at {x=0.0}");
  }

  @Test
  void aValueOutsideTheRangeIsAProblem() {
    SimulatorSpec spec =
        new SimulatorSpec(
            "sim",
            new SimulatorSpec.Builtin("sphere", Map.of()),
            null,
            new Range(0, 1),
            null,
            false);
    assertThat(Checkup.run(Scripts.study(spec), folder, AMPLE).problems().toString())
        .contains("outside the simulator's range");
  }

  @Test
  @Tag("full")
  void aFileOfAFixedNameIsInterferenceWhichIsolateCures() {
    SimulatorSpec.Exec program = Scripts.exec(FIXED_FILE.formatted("state.txt"), null);
    Findings shared = Checkup.run(Scripts.study(program, null, false), folder, Duration.ZERO);
    assertThat(shared.interference()).isTrue();
    assertThat(shared.problems().toString()).contains("state.txt", "Set isolate: true");
    Findings isolated = Checkup.run(Scripts.study(program, null, true), folder, Duration.ZERO);
    assertThat(isolated.interference()).isFalse();
    assertThat(isolated.problems()).isEmpty();
  }

  @Test
  @Tag("full")
  void aFileOutsideTheFolderIsNotCuredByIsolate(@TempDir Path elsewhere) {
    SimulatorSpec.Exec program = Scripts.exec(FIXED_FILE.formatted(elsewhere.resolve("f")), null);
    Findings found = Checkup.run(Scripts.study(program, null, false), folder, Duration.ZERO);
    assertThat(found.problems().toString()).contains("even with isolate");
  }

  @Test
  void aRewrittenFileIsMentionedEvenIfNoHarmWasSeen() {
    Findings found =
        check(Scripts.function("open('out.dat', 'w').write('1'); time.sleep(0.002); return x"));
    assertThat(found.warnings()).singleElement().asString().contains("out.dat", "isolate");
  }

  private Findings check(SimulatorSpec.Program program) {
    return Checkup.run(Scripts.study(program, null, false), folder, AMPLE);
  }
}
