package dev.sluice.bench.gauntlet;

import dev.sluice.optimizer.Randomness;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Direct policy search: the 2×3 gains of a linear controller under process noise. */
final class Regulator implements NoisyFunction {
  private static final RealMatrix PLANT =
      MatrixUtils.createRealMatrix(new double[][] {{1.02, 0.2, 0}, {0, 1, 0.2}, {0.05, 0, 0.98}});
  private static final RealMatrix INPUT =
      MatrixUtils.createRealMatrix(new double[][] {{0, 0.05}, {0.2, 0}, {0, 0.2}});
  private static final RealMatrix IDENTITY = MatrixUtils.createRealIdentityMatrix(3);
  private static final int STEPS = 20;
  private static final double DISTURBANCE = 0.3;

  @Override
  public double mean(double[] x) {
    RealMatrix loop = loop(x);
    RealMatrix covariance = IDENTITY;
    double total = 0;
    for (int step = 0; step < STEPS; step++) {
      total += cost(x).multiply(covariance).getTrace();
      covariance =
          loop.multiply(covariance)
              .multiply(loop.transpose())
              .add(IDENTITY.scalarMultiply(DISTURBANCE * DISTURBANCE));
    }
    return total / STEPS;
  }

  @Override
  public double sample(double[] x, Randomness random) {
    RealMatrix loop = loop(x);
    RealMatrix cost = cost(x);
    double[] state = random.gaussians(3);
    double total = 0;
    for (int step = 0; step < STEPS; step++) {
      double[] costs = cost.operate(state);
      double[] next = loop.operate(state);
      for (int i = 0; i < 3; i++) {
        total += state[i] * costs[i];
        state[i] = next[i] + DISTURBANCE * random.gaussian();
      }
    }
    return total / STEPS;
  }

  private static RealMatrix gains(double[] x) {
    return MatrixUtils.createRealMatrix(
        new double[][] {Arrays.copyOf(x, 3), Arrays.copyOfRange(x, 3, 6)});
  }

  private static RealMatrix loop(double[] x) {
    return PLANT.subtract(INPUT.multiply(gains(x)));
  }

  private static RealMatrix cost(double[] x) {
    return IDENTITY.add(gains(x).transpose().multiply(gains(x)).scalarMultiply(0.5));
  }
}
