package dev.sluice.engine.measure;

import dev.sluice.optimizer.Moments;
import dev.sluice.study.Range;
import java.util.Arrays;

/**
 * The interval for values in a known range, valid for any distribution and any number of samples:
 * the hedged capital interval of Waudby-Smith and Ramdas, "Estimating means of bounded random
 * variables by betting".
 *
 * <p>A gambler bets, sample by sample, that the values exceed a candidate mean. If that mean is the
 * true one the game is fair, so by Markov's inequality the capital reaches 2/α with probability α/2
 * at most. The means that make the gambler that rich are ruled out.
 */
final class BettingInterval {
  private static final double LARGEST_STAKE = 0.95;
  private static final int BISECTIONS = 40;

  private BettingInterval() {}

  static Interval of(double[] values, Range range, double errorRate) {
    double width = range.high() - range.low();
    double goal = StrictMath.log(2 / errorRate);
    double mean = Moments.of(values).mean();
    double low =
        range.low()
            + width
                * lowestMean(
                    Arrays.stream(values).map(value -> (value - range.low()) / width).toArray(),
                    goal);
    double high =
        range.high()
            - width
                * lowestMean(
                    Arrays.stream(values).map(value -> (range.high() - value) / width).toArray(),
                    goal);
    return new Interval(mean, Math.min(low, mean), Math.max(high, mean));
  }

  private static double lowestMean(double[] unit, double goal) {
    double[] bets = bets(unit, goal);
    double ruledOut = 0;
    double possible = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double candidate = (ruledOut + possible) / 2;
      double logCapital = 0;
      for (int i = 0; i < unit.length; i++) {
        logCapital +=
            StrictMath.log1p(Math.min(bets[i], LARGEST_STAKE / candidate) * (unit[i] - candidate));
      }
      if (logCapital >= goal) {
        ruledOut = candidate;
      } else {
        possible = candidate;
      }
    }
    return ruledOut;
  }

  /** λᵢ = √(2 log(2/α) / (n σ̂²)), with the variance estimated from the earlier samples alone. */
  private static double[] bets(double[] unit, double goal) {
    double[] bets = new double[unit.length];
    double sum = 0.5;
    double squares = 0.25;
    for (int i = 0; i < unit.length; i++) {
      bets[i] = Math.sqrt(2 * goal * (i + 1) / (unit.length * squares));
      sum += unit[i];
      double deviation = unit[i] - sum / (i + 2);
      squares += deviation * deviation;
    }
    return bets;
  }
}
