package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BrokenSimulatorDetectorTest {
  private final BrokenSimulatorDetector probation = new BrokenSimulatorDetector();

  @Test
  void quickCrashesDoNotOutvoteAnEarlierEvaluationThatStillRuns() {
    probation.begin(Rig.point(-1));
    assertThat(failAt(IntStream.range(0, 100), Cause.CRASH)).isFalse();
    assertThat(probation.brokenAfter(Rig.point(-1), Cause.CRASH)).isTrue();
  }

  @Test
  void timeoutsEverywhereAreFoundSooner() {
    assertThat(failAt(IntStream.range(1, BrokenSimulatorDetector.TIMED_OUT_POINTS), Cause.TIMEOUT))
        .isFalse();
    assertThat(failAt(IntStream.of(0), Cause.TIMEOUT)).isTrue();
  }

  @Test
  void timeoutsCountAlsoWhenTheSolverRepeatsAFewPoints() {
    IntStream repeated =
        IntStream.range(1, BrokenSimulatorDetector.TIMED_OUT_POINTS).map(i -> i % 3);
    assertThat(failAt(repeated, Cause.TIMEOUT)).isFalse();
    assertThat(failAt(IntStream.of(0), Cause.TIMEOUT)).isTrue();
  }

  @Test
  void onePointFailingOftenProvesNothing() {
    assertThat(failAt(IntStream.range(0, 100).map(unused -> 0), Cause.TIMEOUT)).isFalse();
    assertThat(failAt(IntStream.range(0, 100).map(unused -> 0), Cause.CRASH)).isFalse();
  }

  @Test
  void oneAnswerEndsIt() {
    probation.answered();
    assertThat(failAt(IntStream.range(0, 100), Cause.CRASH)).isFalse();
  }

  private boolean failAt(IntStream points, Cause cause) {
    boolean broken = false;
    for (int x : points.toArray()) {
      probation.begin(Rig.point(x));
      broken |= probation.brokenAfter(Rig.point(x), cause);
    }
    return broken;
  }
}
