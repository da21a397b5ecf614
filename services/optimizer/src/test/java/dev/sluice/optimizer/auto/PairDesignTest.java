package dev.sluice.optimizer.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PairDesignTest {

  @Test
  void keepsPairsMirroredAndInsideNearABound() {
    Box box = Trials.box(3);
    PairDesign design = new PairDesign(box, 1, false);
    double[] centre = {1.75, 0, -1};

    for (int i = 0; i < 100; i++) {
      List<double[]> pair = design.draw(Frame.round(centre, 1), PairDesign.Mix.USUAL);

      assertThat(pair).allMatch(x -> Arrays.equals(x, box.clip(x)));
      assertThat(Vectors.plus(pair.get(0), 1, pair.get(1)))
          .containsExactly(Vectors.scaled(2, centre), within(1e-12));
    }
  }

  @Test
  void drawsOrthogonalDirections() {
    PairDesign design = new PairDesign(Trials.box(3), 1, true);

    double[] first = design.draw(Trials.unitFrame(3), PairDesign.Mix.USUAL).get(0);

    assertThat(Vectors.dot(first, design.draw(Trials.unitFrame(3), PairDesign.Mix.USUAL).get(0)))
        .isCloseTo(0, within(1e-12));
  }
}
