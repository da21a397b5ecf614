package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import org.apache.commons.math3.special.Erf;

/** The step size σ, and a factor for each axis that keeps its deviation within useful limits. */
final class Spread implements Persistent {
  private static final double LEAST = 1e-140;
  private static final double MOST = 1e140;

  /** A wider distribution, once folded into the box, is uniform and has no slope to follow. */
  private static final double WIDEST_SHARE = 1.0 / 3;

  private final Box box;
  private final double integerMargin;
  private final boolean wary;
  private double sigma;
  private double[] factors;

  Spread(Box box, Cma.Settings settings) {
    this.box = box;
    // After Hamano et al. (2022), each integer changes in at least one sample of d·λ.
    double chance = 1.0 / box.dimension() / Math.min(settings.population(), 20);
    integerMargin = 0.5 / (Math.sqrt(2) * Erf.erfcInv(chance));
    wary = settings.learningRateAdaptation();
    sigma = settings.sigma();
    factors = VectorMath.filled(box.dimension(), 1);
  }

  double sigma() {
    return sigma;
  }

  /** What one unit of the covariance's space measures along an axis. */
  double unit(int axis) {
    return sigma * factors[axis];
  }

  /** Multiplies σ, then restores the limits around the point {@code centre} of the box. */
  void scale(double factor, Covariance covariance, double[] centre) {
    sigma = Math.max(LEAST, Math.min(MOST, sigma * factor));
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < factors.length; i++) {
      Axis axis = box.axis(i);
      double deviation = unit(i) * Math.sqrt(covariance.variance(i));
      double least = Math.max(LEAST, integerMargin * axis.spacing(centre[i]));
      double most = Math.min(MOST, widest(axis, centre[i]));
      factors[i] *= Math.max(least, Math.min(most, deviation)) / deviation;
      largest = Math.max(largest, factors[i]);
      smallest = Math.min(smallest, factors[i]);
    }
    // What all the factors have in common belongs to σ.
    double common = largest < 1 ? largest : Math.max(1, smallest);
    VectorMath.scale(factors, 1 / common);
    sigma *= common;
  }

  @Override
  public void persist(Archive archive) {
    sigma = archive.number(sigma);
    factors = archive.vector(factors);
  }

  /**
   * A distribution that straddles a mirror finds the same good points on both sides. Learning-rate
   * adaptation takes that for noise, and would stay on the bound however bad it is. So it may reach
   * no further than the bend. The others break the symmetry, and need their width to explore.
   */
  private double widest(Axis axis, double centre) {
    double width = axis.upper() - axis.lower();
    double room = Math.min(centre - axis.lower(), axis.upper() - centre);
    double onBound = Math.max(Folding.bend(width), axis.spacing(centre) / 2);
    return Math.min(WIDEST_SHARE * width, wary ? Math.max(room, onBound) : width);
  }
}
