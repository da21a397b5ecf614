package dev.sluice.optimizer.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The chance of picking the best design, beside two other ways to spend a budget. It prints them.
 */
@Tag("full")
class AllocationTest {
  private static final int RUNS = Integer.getInteger("runs", 1000);

  /**
   * The means are the quantiles of a Gaussian, scaled so that the second is 0.25 behind the best.
   */
  @ParameterizedTest
  @CsvSource({
    "10,30,false",
    "10,10,true",
    "100,15,false",
    "100,6,true",
    "1000,8,false",
    "1000,4,true"
  })
  void halfTheSamplesOfEqualAllocationAreEnoughAndHalvingIsNotAhead(
      int count, int each, boolean commonSeeds) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double[] quantiles =
        IntStream.range(0, count)
            .mapToDouble(i -> normal.inverseCumulativeProbability((count - 0.5 - i) / count))
            .toArray();
    double scale = 0.25 / (quantiles[count - 2] - quantiles[count - 1]);
    double[] means = Arrays.stream(quantiles).map(it -> scale * it).toArray();
    int budget = count * each;
    int runs = count < 1000 ? 2 * RUNS : RUNS / 4;

    double ours =
        chance(
            means,
            commonSeeds,
            runs,
            it -> it.race(new Selection.Rules(0.01, 0, false), budget).winner());
    double halving = chance(means, commonSeeds, runs, it -> halving(it, budget));
    double equal = chance(means, commonSeeds, runs, it -> equal(it, each));
    double doubled = chance(means, commonSeeds, runs, it -> equal(it, 2 * each));

    System.out.printf(
        Locale.ROOT,
        "%d designs, %d samples, common seeds %b, %d runs: ours %.3f, halving %.3f, equal %.3f, equal with twice the samples %.3f%n",
        count,
        budget,
        commonSeeds,
        runs,
        ours,
        halving,
        equal,
        doubled);
    double slack = 3 * Math.sqrt(2 * ours * (1 - ours) / runs) + 1.0 / runs;
    assertThat(ours + slack).isGreaterThanOrEqualTo(Math.max(halving, doubled));
  }

  private static double chance(
      double[] means, boolean commonSeeds, int runs, ToIntFunction<Designs> pick) {
    return (double)
            LongStream.range(0, runs)
                .filter(
                    seed ->
                        pick.applyAsInt(Designs.gaussian(means, commonSeeds, seed))
                            == means.length - 1)
                .count()
        / runs;
  }

  private static int equal(Designs designs, int each) {
    return bestFirst(
        designs, IntStream.range(0, designs.count).toArray(), each, new double[designs.count])[0];
  }

  /**
   * Karnin, Koren and Somekh 2013, but keeping earlier samples and spending what rounding leaves.
   */
  private static int halving(Designs designs, int budget) {
    int[] left = IntStream.range(0, designs.count).toArray();
    double[] sums = new double[designs.count];
    for (int rounds = Integer.SIZE - Integer.numberOfLeadingZeros(designs.count - 1);
        rounds > 0;
        rounds--) {
      int each = (int) Math.max(1, (budget - designs.spent) / rounds / left.length);
      left = Arrays.copyOf(bestFirst(designs, left, each, sums), (left.length + 1) / 2);
    }
    return left[0];
  }

  private static int[] bestFirst(Designs designs, int[] left, int each, double[] sums) {
    double[][] samples = designs.sample(left, each);
    for (int i = 0; i < left.length; i++) {
      sums[left[i]] += Arrays.stream(samples[i]).sum();
    }
    return Arrays.stream(left)
        .boxed()
        .sorted(Comparator.comparingDouble(it -> sums[it]))
        .mapToInt(it -> it)
        .toArray();
  }
}
