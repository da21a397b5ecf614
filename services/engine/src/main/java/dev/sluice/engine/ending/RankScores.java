package dev.sluice.engine.ending;

import dev.sluice.optimizer.Moments;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** The two tests of Wilcoxon 1945 as standard scores, with ties. They are NaN if all values tie. */
final class RankScores {
  private RankScores() {}

  /** Positive if the first values tend to lie above the others. */
  static double sum(double[] values, double[] others) {
    double[] ranks =
        new NaturalRanking()
            .rank(DoubleStream.concat(Arrays.stream(values), Arrays.stream(others)).toArray());
    Moments all = Moments.of(ranks);
    double excess = Arrays.stream(ranks, 0, values.length).sum() - values.length * all.mean();
    return excess / Math.sqrt(all.variance() * values.length * others.length / ranks.length);
  }

  /** Positive if the differences tend to lie above zero. */
  static double signed(double[] differences) {
    double[] ranks = new NaturalRanking().rank(Arrays.stream(differences).map(Math::abs).toArray());
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < ranks.length; i++) {
      double signed = Math.signum(differences[i]) * ranks[i];
      sum += signed;
      squares += signed * signed;
    }
    return sum / Math.sqrt(squares);
  }
}
