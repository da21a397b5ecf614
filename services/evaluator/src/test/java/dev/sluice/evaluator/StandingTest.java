package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.protocol.Request;
import dev.sluice.protocol.Routing;
import dev.sluice.study.Samples;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StandingTest {
  private final List<String> warnings = new ArrayList<>();
  private final List<Boolean> membership = new ArrayList<>();
  private String version = "v1";
  private long seconds;
  private final Standing standing =
      new Standing("me", () -> version, warnings::add, () -> seconds * 1_000_000_000);

  @Test
  void leavesOnceIdleAndComesBackWithTheMendedVersion() {
    standing.membership().subscribe(membership::add);

    assertThat(
            standing.declines(
                request(
                    "a", new Routing("v2", List.of(), List.of(), List.of(), Double.NaN, false))))
        .isTrue();
    standing.tend(false);
    assertThat(membership).containsExactly(true);
    standing.tend(true);
    version = "v2";
    seconds += 4;
    standing.tend(true);
    assertThat(membership).containsExactly(true, false);
    seconds += 1;
    standing.tend(true);

    assertThat(membership).containsExactly(true, false, true);
    assertThat(standing.sender().version()).isEqualTo("v2");
    assertThat(standing.restarts()).isOne();
    assertThat(warnings).singleElement().asString().contains("5 s", "study a", "wants version v2");
  }

  @Test
  void thePauseDoublesUpToAMinuteAndEndsWithTheStudy() {
    for (int i = 0; i < 6; i++) {
      seconds += 60;
      standing.tend(true);
      standing.refused(request("a", Routing.NONE), "no numpy");
      standing.tend(true);
    }
    standing.stopped("a");
    standing.tend(true);

    assertThat(warnings)
        .map(it -> it.split(" ", -1)[4])
        .containsExactly("5", "10", "20", "40", "60", "60");
    assertThat(standing.isPaused()).isFalse();
  }

  @Test
  void aComplaintCountsOnlyIfTheEvaluationBearsItOut() {
    Request accused =
        request("a", new Routing("", List.of(), List.of("me"), List.of("me"), 1, false));
    Outcome good = Outcome.of(Samples.of(1));

    standing.evaluated(accused, good, 9_000_000_000L);
    standing.evaluated(
        request("a", Routing.NONE), Outcome.failed(accused, Cause.ERROR, "bad point"), 0);
    assertThat(standing.isPaused()).isFalse();
    standing.evaluated(accused, good, 11_000_000_000L);

    assertThat(standing.isPaused()).isTrue();
  }

  @Test
  void itStaysWhileAnotherStudyIsServedWell() {
    standing.evaluated(request("b", Routing.NONE), Outcome.of(Samples.of(1)), 1);
    standing.refused(request("a", Routing.NONE), "another command");
    assertThat(standing.isPaused()).isFalse();
  }

  private static Request request(String study, Routing routing) {
    return new Request(
        study + ":1", study, Rig.point(0), new int[] {1}, List.of(), "", null, routing);
  }
}
