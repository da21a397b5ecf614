package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;

/**
 * A learning rate that holds the signal-to-noise ratio of an update constant (Nomura, Akimoto and
 * Ono 2023).
 */
final class LearningRate implements Persistent {
  private static final double ALPHA = 1.4;
  private static final double GAMMA = 0.1;

  private final double beta;
  private double[] average = new double[0];
  private double averageSquare;
  private double rate = 1;

  LearningRate(double beta) {
    this.beta = beta;
  }

  double rate() {
    return rate;
  }

  /** Takes the proposed change, in coordinates where the Fisher metric is the identity. */
  void observe(double[] change) {
    if (average.length == 0) {
      average = new double[change.length];
    }
    VectorMath.blend(average, 1 - beta, beta, change);
    averageSquare = (1 - beta) * averageSquare + beta * VectorMath.squaredNorm(change);
    double signal = VectorMath.squaredNorm(average);
    if (averageSquare > signal) {
      double ratio = (signal - beta / (2 - beta) * averageSquare) / (averageSquare - signal);
      double excess = Math.max(-1, Math.min(1, ratio / (ALPHA * rate) - 1));
      rate = Math.min(1, rate * StrictMath.exp(Math.min(GAMMA * rate, beta) * excess));
    }
  }

  @Override
  public void persist(Archive archive) {
    average = archive.vector(average);
    averageSquare = archive.number(averageSquare);
    rate = archive.number(rate);
  }
}
