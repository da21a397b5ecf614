package dev.sluice.optimizer.ranks;

import static dev.sluice.optimizer.mirrored.SearchConstants.LARGEST_AXIS_RATE;
import static dev.sluice.optimizer.mirrored.SearchConstants.LARGEST_SHAPE_RATE;
import static dev.sluice.optimizer.mirrored.SearchConstants.SHAPE_RATE;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;

/**
 * CMA-ES's updates of the radius and the shape, for mirrored pairs. Equations are those of Hansen
 * 2016, "The CMA evolution strategy: a tutorial". The shape is updated in z's coordinates and by
 * exponentials, as in xNES, so it needs no decomposition and stays positive.
 */
final class Adaptation implements Persistent {

  private final int d;
  private double[] radiusPath;
  private double[] shapePath;

  Adaptation(int dimension) {
    d = dimension;
    radiusPath = new double[d];
    shapePath = new double[d];
  }

  /**
   * @param step the generation's step in z, scaled to be standard normal if ranks are random
   * @param merits for each pair, its weights in the better half less those in the worse
   */
  void update(Ellipsoid ellipsoid, double[] step, double[][] directions, double[] merits) {
    double mass = RankWeights.mass(2 * directions.length);
    // Eqs. 55 and 56.
    double radiusRate = (mass + 2) / (d + mass + 5);
    radiusPath = extended(radiusPath, radiusRate, step);
    shapePath = extended(shapePath, (4 + mass / d) / (d + 4 + 2 * mass / d), step);

    // Eqs. 57 and 58. There are only d single axes to learn, so they have 3 for d + 2.
    double information = 2 * (mass - 1.75 + 1 / mass);
    if (ellipsoid.isCorrelated()) {
      learnPath(ellipsoid, SHAPE_RATE * 2 / ((d + 1.3) * (d + 1.3) + mass));
      double rate = SHAPE_RATE * information / ((d + 2.0) * (d + 2) + mass);
      learnDirections(ellipsoid, directions, merits, Math.min(LARGEST_SHAPE_RATE, rate));
    }
    if (2 * directions.length < d || !ellipsoid.isCorrelated()) {
      learnAxes(
          ellipsoid,
          directions,
          merits,
          Math.min(LARGEST_AXIS_RATE, information / (3 * (d + 2.0) + mass)));
    }

    // Eq. 44.
    double excess = Math.sqrt(Vectors.dot(radiusPath, radiusPath) / (d - 0.5 + 0.125 / d)) - 1;

    ellipsoid.scale(StrictMath.exp(radiusRate / (1 + radiusRate) * Math.min(2, excess)));
  }

  private void learnPath(Ellipsoid ellipsoid, double rate) {
    double square = Vectors.dot(shapePath, shapePath);
    if (square > 0) {
      ellipsoid.stretch(shapePath, Math.sqrt(1 + rate * square));
      ellipsoid.scale(1 / Math.sqrt(1 + rate));
    }
  }

  private void learnDirections(
      Ellipsoid ellipsoid, double[][] directions, double[] merits, double rate) {
    for (int k = 0; k < directions.length; k++) {
      // Eq. 46: a bad direction counts the same however long it is.
      double square = merits[k] > 0 ? Vectors.dot(directions[k], directions[k]) : d;
      ellipsoid.stretch(directions[k], StrictMath.exp(rate * merits[k] * square / 2));
    }
  }

  private void learnAxes(Ellipsoid ellipsoid, double[][] directions, double[] merits, double rate) {
    double[] gains = new double[d];
    for (int k = 0; k < directions.length; k++) {
      for (int i = 0; i < d; i++) {
        gains[i] += merits[k] * directions[k][i] * directions[k][i];
      }
    }
    ellipsoid.stretchEach(
        Arrays.stream(gains).map(gain -> StrictMath.exp(rate * gain / 2)).toArray());
  }

  /** Eq. 31. */
  private static double[] extended(double[] path, double rate, double[] step) {
    return Vectors.plus(Vectors.scaled(1 - rate, path), Math.sqrt(rate * (2 - rate)), step);
  }

  @Override
  public void persist(Archive archive) {
    radiusPath = archive.vector(radiusPath);
    shapePath = archive.vector(shapePath);
  }
}
