package dev.sluice.optimizer.selection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.selection.Selection.Rules;
import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
  private static final long PLENTY = 10_000_000;

  @Test
  void aPlainWinnerCostsLittle() {
    Designs designs = Designs.gaussian(new double[] {50, 0, 80, 40}, false, 1);

    Selection selection = designs.race(Rules.EVEN, PLENTY);

    assertThat(selection.winner()).isEqualTo(1);
    assertThat(selection.isSettled()).isTrue();
    assertThat(designs.spent).isLessThanOrEqualTo(20);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 3, 7, 8, 20, 101, 1000})
  void equalPointsStayWithinTheBudgetAndAreAllRanked(long budget) {
    Designs designs = Designs.gaussian(new double[7], true, budget);

    Selection selection = designs.race(Rules.EVEN, budget);

    assertThat(designs.spent).isLessThanOrEqualTo(budget);
    assertThat(selection.isSettled()).isFalse();
    assertThat(selection.ranking()).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6);
  }

  @Test
  void commonSeedsSettleWhatTheNoiseWouldHide() {
    Designs designs = new Designs(5, true, 1, (design, shared, random) -> shared - 1e-3 * design);

    assertThat(designs.race(Rules.EVEN, PLENTY).winner()).isEqualTo(4);
    assertThat(designs.spent).isLessThanOrEqualTo(20);
  }

  @Test
  void aPointThatOftenFailsDoesNotWinOnItsSurvivors() {
    Designs designs =
        new Designs(
            3,
            false,
            1,
            (design, shared, random) ->
                design == 0 || (design == 1 && random.nextDouble() < 0.8)
                    ? Double.NaN
                    : shared + 0.5 * design);

    assertThat(designs.race(Rules.EVEN, 1000).winner()).isEqualTo(2);
  }

  @Test
  void theFavouriteKeepsATieButLosesToAClearlyBetterPoint() {
    assertThat(share(200, seed -> favouredWinner(0, seed) == 0)).isGreaterThan(0.8);
    assertThat(share(200, seed -> favouredWinner(-2, seed) == 1)).isGreaterThan(0.93);
  }

  @ParameterizedTest
  @CsvSource({"2,false", "2,true", "10,false", "10,true", "100,false", "100,true"})
  void thePickIsWithinTheToleranceWhenAllOthersAreJustOutsideIt(int count, boolean commonSeeds) {
    double[] means = new double[count];
    Arrays.fill(means, 0, count - 1, 0.501);

    double held =
        share(
            count < 100 ? 2000 : 600,
            seed -> {
              Selection selection =
                  Designs.gaussian(means, commonSeeds, seed)
                      .race(new Rules(0.03, 0.5, false), PLENTY);
              return selection.isSettled() && selection.winner() == count - 1;
            });

    assertThat(held).isGreaterThanOrEqualTo(0.95);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rareOnesAreNotTakenForNoDifference(boolean declared) {
    double held =
        share(
            200,
            seed ->
                new Designs(
                            3,
                            false,
                            seed,
                            (design, shared, random) ->
                                random.nextDouble() < (design == 2 ? 0.01 : 0.07) ? 1 : 0)
                        .race(new Rules(0.03, 0.05, false), PLENTY, new ValueRange(0, 1, declared))
                        .winner()
                    == 2);

    assertThat(held).isGreaterThanOrEqualTo(0.94);
  }

  @Test
  void aRestoredSelectionGoesOnAlike() {
    double[] means = {0.3, 0, 0.1, 0.5, 0.05};
    Selection whole = Designs.gaussian(means, true, 3).race(Rules.EVEN, 500);
    Designs designs = Designs.gaussian(means, true, 3);
    Selection selection = designs.selection(Rules.EVEN, ValueRange.UNDECLARED);
    selection.begin(designs.points(), 500);

    while (!selection.isOver()) {
      Batch batch = selection.ask(500).orElseThrow();
      byte[] saved = Archive.save(selection);
      selection = designs.selection(Rules.EVEN, ValueRange.UNDECLARED);
      Archive.restore(selection, saved);
      selection.tell(batch, designs.evaluate(batch));
    }

    assertThat(Archive.save(selection)).isEqualTo(Archive.save(whole));
  }

  private static int favouredWinner(double rival, long seed) {
    return Designs.gaussian(new double[] {0, rival}, false, seed)
        .race(Rules.FAVOURING_FIRST, 40)
        .winner();
  }

  private static double share(int runs, LongPredicate holds) {
    return (double) LongStream.range(0, runs).filter(holds).count() / runs;
  }
}
