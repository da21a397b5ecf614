package dev.sluice.optimizer.mirrored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class EllipsoidTest {
  @Test
  void stretchesOneDirectionAndLeavesTheOthers() {
    Ellipsoid ellipsoid = new Ellipsoid(new double[2], 2);
    ellipsoid.stretch(new double[] {1, 1}, 3);

    assertThat(ellipsoid.offset(new double[] {1, 1}))
        .containsExactly(new double[] {6, 6}, within(1e-12));
    assertThat(ellipsoid.offset(new double[] {1, -1}))
        .containsExactly(new double[] {2, -2}, within(1e-12));
    assertThat(Vectors.times(ellipsoid.whitening().orElseThrow(), new double[] {6, 6}))
        .containsExactly(new double[] {1, 1}, within(1e-12));
  }

  @Test
  void fitsItsSpreadsBetweenTheSpacingAndTheWidth() {
    Ellipsoid ellipsoid = new Ellipsoid(new double[2], 1);
    ellipsoid.stretchEach(new double[] {100, 1e-3});
    ellipsoid.fitInto(new Box(List.of(Axis.real(-5, 5, 0), Axis.unordered(9, 0))), 0.3, 0.4);

    assertThat(new double[] {ellipsoid.spread(0), ellipsoid.spread(1)})
        .containsExactly(new double[] {4, 0.3}, within(1e-12));
  }

  @Test
  void aBlockOfDirectionsIsOrthogonal() {
    Directions directions = new Directions(3, 1);
    double[] first = directions.next();
    double[] second = directions.next();
    double[] third = directions.next();

    assertThat(
            new double[] {
              Vectors.dot(first, second), Vectors.dot(first, third), Vectors.dot(second, third)
            })
        .containsExactly(new double[3], within(1e-12));
  }
}
