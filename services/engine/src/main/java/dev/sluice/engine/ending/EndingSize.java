package dev.sluice.engine.ending;

import dev.sluice.engine.measure.MeasurementSize;
import dev.sluice.optimizer.state.Archive;
import org.jspecify.annotations.Nullable;

/**
 * The evaluations that a study's ending takes from its search.
 *
 * @param race the most that the finalists' race takes
 * @param measurement what the measurement takes, with the last leg against the start
 * @param least what that leg must leave to the measurement
 * @param startShare the start's share of the measurement
 */
record EndingSize(long race, long measurement, long least, double startShare) {
  static final EndingSize NONE = new EndingSize(0, 0, 0, 0.5);

  /** Two samples each of two points. */
  static final long SMALLEST_COMPARISON = 4;

  /** Below this budget the race is paid from the usual measurement, and above it on top of it. */
  private static final long LARGE_BUDGET = 300;

  private static final long SMALLEST_WITH_RACE = 12;
  private static final long SMALLEST_RACE = 6;

  /** How far a measurement grows to settle a gain. */
  private static final double LARGEST_SHARE = 0.15;

  private static final long LARGEST_GROWN = 1000;

  /** The interval's quantile plus 1, for the gain to be shown five times in six. */
  private static final double QUANTILES = 3.3;

  private static final double QUANTILES_IN_RANGE = 3.8;

  /** Even without variance, a betting interval needs about this many pairs times width/gain. */
  private static final double PAIRS_PER_WIDTH = 10;

  static EndingSize given(long budget, long measurement) {
    long race = Math.max(SMALLEST_RACE, MeasurementSize.full(budget).total() / 4);
    return new EndingSize(
        budget - measurement < 10 * race ? 0 : race, measurement, measurement, 0.5);
  }

  /** Everything is measured if the race could not give each candidate two samples. */
  static EndingSize afterCandidates(long budget, int candidates, @Nullable Long given) {
    long measurement = given == null ? usual(budget) : given;
    long total = budget - measurement < 2L * candidates ? budget : measurement;
    return new EndingSize(0, total, total, 0.5);
  }

  /** One sample tells all of a finalist. The repeats would show a noise that the search missed. */
  static EndingSize withoutNoise(long budget, boolean ranged) {
    long most = usual(budget);
    long wanted = ranged ? most - 2 : MeasurementSize.forNoise(budget, 0, 0).total() - 1;
    long measurement = Math.min(most, Math.max(SMALLEST_COMPARISON, wanted));
    long race = Math.min(most - measurement, budget < LARGE_BUDGET ? 2 : SMALLEST_RACE);
    return new EndingSize(race < 2 ? 0 : race, measurement, measurement, ranged ? 0.5 : 0.25);
  }

  /** Before anything is known of the gain. */
  static EndingSize blind(long budget) {
    long total = usual(budget);
    if (budget >= LARGE_BUDGET) {
      return new EndingSize(Math.max(SMALLEST_RACE, total / 4), total, total * 3 / 4, 0.5);
    }
    long race = total < SMALLEST_WITH_RACE ? 0 : total / 3;
    return new EndingSize(race, total - race, total, 0.5);
  }

  /**
   * Enough pairs to show the gain that a race against the start has suggested.
   *
   * @param width of the values' range, or 0 without one
   */
  static EndingSize settling(long budget, StartComparison pilot, double width) {
    double gain = Math.max(0, pilot.gain() - pilot.standardError());
    double ratio = (width > 0 ? QUANTILES_IN_RANGE : QUANTILES) * pilot.deviation() / gain;
    double needed =
        gain > 0 ? 2 + ratio * ratio + PAIRS_PER_WIDTH * width / gain : Double.POSITIVE_INFINITY;
    MeasurementSize usual =
        width > 0 || pilot.noise() == 0
            ? MeasurementSize.full(budget)
            : MeasurementSize.forNoise(budget, pilot.noise(), gain);
    long largest =
        Math.max(usual.total(), Math.min(LARGEST_GROWN, (long) (LARGEST_SHARE * (double) budget)));
    long pairs = Math.max(usual.start(), Math.min((long) needed, largest / 2));
    long total = Math.min(largest, pairs + Math.max(pairs, usual.recommendation()));
    return new EndingSize(
        Math.max(SMALLEST_RACE, usual.total() / 4),
        total,
        usual.recommendation(),
        (double) pairs / (double) total);
  }

  long total() {
    return race + measurement;
  }

  /** Where the solver's answer has no rival but the start. */
  EndingSize withoutRace(long budget, boolean noiseFree) {
    boolean paidFromMeasurement = budget < LARGE_BUDGET && !noiseFree;
    return new EndingSize(0, paidFromMeasurement ? total() : measurement, least, startShare);
  }

  EndingSize persisted(Archive archive) {
    return new EndingSize(
        archive.whole(race),
        archive.whole(measurement),
        archive.whole(least),
        archive.number(startShare));
  }

  /** A tiny budget leaves half to the search. */
  private static long usual(long budget) {
    return Math.min(MeasurementSize.full(budget).total(), Math.max(2, budget / 2));
  }
}
