package dev.sluice.optimizer.selection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Criteria;
import dev.sluice.optimizer.CriteriaSamples;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Summary;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each point is its own mean cost and mean excess. */
class FeasibleSelectionTest {
  private static int winner(Selection.Rules rules, double[]... points) {
    Selection selection =
        new Selection(
            Problem.of(Box.unbounded(new double[2]), 1).withCriteria(new Criteria(1, 1)), rules);
    Function<Batch, List<Summary>> evaluate =
        CriteriaSamples.of(
            (x, random) ->
                new double[] {x[0] + 0.1 * random.gaussian(), x[1] + 0.1 * random.gaussian()},
            1);
    selection.begin(List.of(points), 600);
    for (var batch = selection.ask(600); batch.isPresent(); batch = selection.ask(600)) {
      selection.tell(batch.get(), evaluate.apply(batch.get()));
    }
    return selection.winner();
  }

  @Test
  void theCheapestFeasiblePointWins() {
    assertThat(
            winner(
                Selection.Rules.EVEN,
                new double[] {0, 0.3},
                new double[] {3, -1},
                new double[] {2, -0.2},
                new double[] {1, 0.1}))
        .isEqualTo(2);
  }

  @Test
  void aFavouriteThatBreaksItsLimitGivesWay() {
    assertThat(
            winner(Selection.Rules.FAVOURING_FIRST, new double[] {0, 0.1}, new double[] {1, -0.2}))
        .isEqualTo(1);
  }

  @Test
  void withoutAFeasiblePointTheNearestWins() {
    assertThat(
            winner(
                Selection.Rules.EVEN,
                new double[] {0, 0.9},
                new double[] {5, 0.3},
                new double[] {1, 0.6}))
        .isEqualTo(1);
  }
}
