package dev.sluice.bench.gauntlet;

import dev.sluice.optimizer.Randomness;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Order sizes for several products; a unit short costs more than a unit left over. */
record Newsvendor(double[] demand, double[] spread, double[] shortage) implements NoisyFunction {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  @Override
  public double mean(double[] x) {
    double cost = 0;
    for (int i = 0; i < x.length; i++) {
      double z = (x[i] - demand[i]) / spread[i];
      double unmet = spread[i] * (NORMAL.density(z) - z * NORMAL.cumulativeProbability(-z));
      cost += x[i] - demand[i] + (1 + shortage[i]) * unmet;
    }
    return cost;
  }

  @Override
  public double sample(double[] x, Randomness random) {
    double cost = 0;
    for (int i = 0; i < x.length; i++) {
      double left = x[i] - demand[i] - spread[i] * random.gaussian();
      cost += Math.max(left, -shortage[i] * left);
    }
    return cost;
  }
}
