package dev.sluice.bench.gauntlet;

import dev.sluice.optimizer.Randomness;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** A shape that is shifted, perhaps rotated, and seen through one kind of noise. */
record PlacedShape(
    ToDoubleFunction<double[]> shape,
    double[] shift,
    double @Nullable [][] rotation,
    String noise,
    double level)
    implements NoisyFunction {

  @Override
  public double mean(double[] x) {
    double[] z = MathArrays.ebeSubtract(x, shift);
    return shape.applyAsDouble(
        rotation == null ? z : new Array2DRowRealMatrix(rotation, false).operate(z));
  }

  @Override
  public double sample(double[] x, Randomness random) {
    double mean = mean(x);
    return switch (noise) {
      case "gaussian" -> mean + level * random.gaussian();
      case "proportional" -> mean * (1 + level * random.gaussian());
      case "student" -> mean + level * student(2.5, random);
      case "bernoulli" -> random.uniform() < mean ? 1 : 0;
      case "lognormal" -> mean * FastMath.exp(level * random.gaussian() - level * level / 2);
      case "poisson" -> poisson(mean, random);
      case "exponential" -> mean + level * (exponential(random) - 1);
      case "spiky" -> mean + spike(0.03, random);
      case "risky" -> mean + spike(0.1 / (1 + FastMath.exp(shift[0] - x[0])), random);
      case "input" -> shaken(x, random);
      default -> throw new IllegalArgumentException("unknown noise " + noise);
    };
  }

  private double spike(double chance, Randomness random) {
    return 0.3 * random.gaussian() + level * ((random.uniform() < chance ? 1 : 0) - chance);
  }

  /** Shaking raises a quadratic's mean by a constant, which is taken off again. */
  private double shaken(double[] x, Randomness random) {
    double value = mean(MathArrays.ebeAdd(x, MathArrays.scale(level, random.gaussians(x.length))));
    for (int i = 0; i < x.length; i++) {
      double[] nudge = new double[x.length];
      nudge[i] = level;
      value -= shape.applyAsDouble(nudge);
    }
    return value;
  }

  private static double exponential(Randomness random) {
    return -FastMath.log(1 - random.uniform());
  }

  /** Bailey's polar method. */
  private static double student(double freedom, Randomness random) {
    return Math.sqrt(freedom * FastMath.expm1(2 * exponential(random) / freedom))
        * FastMath.cos(2 * Math.PI * random.uniform());
  }

  private static int poisson(double mean, Randomness random) {
    int arrivals = 0;
    for (double time = exponential(random); time < mean; time += exponential(random)) {
      arrivals++;
    }
    return arrivals;
  }
}
