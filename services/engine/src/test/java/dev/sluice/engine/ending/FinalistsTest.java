package dev.sluice.engine.ending;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.space.Space;
import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Summary;
import dev.sluice.study.Outputs;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FinalistsTest {
  private static final Study STUDY =
      StudyReader.parse(
          "{parameters: {x: {min: 0, max: 999, start: 0}}, simulator: {name: s}, budget: {evaluations: 999}}"
              .getBytes(StandardCharsets.UTF_8),
          "test");

  private final Checks checks = new Checks(STUDY, new Space(STUDY), new Outputs(STUDY));
  private final Randomness random = new Randomness(1);
  private long seed;

  @Test
  void aPointThatDidWellOftenIsAFinalistLongAfterwardsAndALuckyOneIsNot() {
    for (int i = 0; i < 38; i++) {
      sample(3, 0.181 + 0.05 * random.gaussian());
    }
    sample(4, -1);
    for (int x = 100; x < 400; x++) {
      sample(x, 0.4);
    }
    for (int i = 0; i < 57; i++) {
      sample(5, 0.229 + 0.05 * random.gaussian());
    }

    assertThat(finalists(5, 6)).containsExactly(5.0, 3.0, 6.0);
  }

  @Test
  void withoutNoiseTheBestPointSeenReplacesAnAnswerThatIsKnownToBeWorse() {
    sample(1, Math.PI);
    sample(1, Math.PI);
    sample(2, Math.E);

    assertThat(finalists(1)).containsExactly(2.0);
    assertThat(finalists(7)).containsExactly(7.0, 2.0);
  }

  private void sample(double x, double value) {
    checks.searched(
        new LogRecord.Asked(seed, false, List.of(new LogRecord.Point(new double[] {x}, 1, seed++))),
        List.of(new Summary(Moments.of(value), 0, Moments.EMPTY)));
  }

  private List<Double> finalists(double... offered) {
    return Finalists.of(
            Arrays.stream(offered).mapToObj(x -> new double[] {x}).toList(), checks, STUDY.start())
        .stream()
        .map(it -> it[0])
        .toList();
  }
}
