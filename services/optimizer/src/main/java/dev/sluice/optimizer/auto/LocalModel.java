package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.NestedRegression.Evidence;
import dev.sluice.optimizer.auto.Row.Place;
import dev.sluice.optimizer.auto.Terms.Block;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * What a window's samples say about the function, in the frame's coordinates and the window's unit.
 * Each block of terms counts only as far as it stands out of the noise.
 */
final class LocalModel {
  // How many standard errors above the noise a block must stand to count at all.
  private static final double CURVATURE_DOUBT = 0.5;
  private static final double PROFILE_DOUBT = 2;
  private static final double CUBIC_DOUBT = 1;

  // The error of the least curvature, in standard errors of one entry of the Hessian. With all
  // entries fitted it grows as the root of the dimension, like a random matrix's spectrum.
  private static final double BOWL_ERROR = 0.6;
  private static final double SPECTRUM_ERROR = 0.7;

  private final Terms terms;
  private final List<Row> rows;
  private final WeightedFit fit;
  private final Evidence[] evidence;
  private final double[] coefficients;

  LocalModel(Window window, WeightedFit fit) {
    this(window.terms(), window.rows(), fit, fit.regression().evidence(Block.values().length));
  }

  private LocalModel(Terms terms, List<Row> rows, WeightedFit fit, Evidence[] evidence) {
    this.terms = terms;
    this.rows = rows;
    this.fit = fit;
    this.evidence = evidence;
    coefficients = coefficients(Set.of());
  }

  /** The quadratic alone. Its slope is that of the function averaged over the frame. */
  LocalModel blurred() {
    Evidence[] quadratic = evidence.clone();
    Arrays.fill(quadratic, Block.CONE.index(), quadratic.length, new Evidence(0, 0));
    return new LocalModel(terms, rows, fit, quadratic);
  }

  /** Near 1 for a block that only fits noise, and growing with the samples for a real one. */
  double strength(Block block) {
    return evidence[block.index()].strength();
  }

  /** How much of a block's fitted effect is believed, from 0 to 1. */
  double credit(Block block) {
    return switch (block) {
      case BOWL, SLOPE -> 1;
      case SQUARES, PRODUCTS -> evidence[block.index()].credit(CURVATURE_DOUBT);
      case CONE, WALLS -> evidence[block.index()].credit(PROFILE_DOUBT);
      case CUBES, SKEW -> evidence[block.index()].credit(CUBIC_DOUBT);
    };
  }

  /** How clearly the function is not a quadratic, from 0 to 1. */
  double departure() {
    return Stream.of(Block.CONE, Block.WALLS, Block.CUBES, Block.SKEW)
        .mapToDouble(block -> credit(block) * credit(block))
        .max()
        .orElseThrow();
  }

  /** The gradient at the centre. */
  double[] slope() {
    return terms.slope(coefficients);
  }

  /**
   * The rate at which the measured slope changes with the centre. Off a true quadratic, that is set
   * by the steepness where the slope is measured, not by the average bowl.
   */
  double[][] hessian() {
    double[] quadratic = coefficients(Set.of(Block.CONE, Block.WALLS));
    double outer = steepness(0.6, 1) / 1.6;
    double inner = steepness(0.1, 0.5) / 0.6;
    double extrapolated = Math.max(credit(Block.SKEW), credit(Block.CUBES) / 2);
    double wanted = outer + extrapolated * Math.max(0, inner - outer);
    double bowl = terms.rise(quadratic, 1);
    double scale = bowl > 0 ? Vectors.clamp(wanted / bowl, 0.6, 3) : 1;
    return Arrays.stream(terms.hessian(quadratic))
        .map(row -> Vectors.scaled(scale, row))
        .toArray(double[][]::new);
  }

  /** How fast the values rise between two radii, averaged over all directions. */
  double steepness(double from, double to) {
    return (terms.rise(coefficients, to) - terms.rise(coefficients, from)) / (to - from);
  }

  /** A curvature that the noise could have made up. It is larger the more of them are fitted. */
  double curvatureError() {
    double spread =
        BOWL_ERROR
            + Math.sqrt(credit(Block.SQUARES))
            + SPECTRUM_ERROR * Math.sqrt(terms.size(Block.SLOPE) * credit(Block.PRODUCTS));
    return spread / Math.sqrt(information(false, place -> FastMath.pow(place.radius(), 4)));
  }

  /** The standard error of each component of the slope. */
  double slopeError() {
    return 1 / Math.sqrt(information(true, place -> Vectors.meanSquare(place.arm())));
  }

  /** Where the slope is best known: the mean of the pairs' middles, by what each says about it. */
  double[] anchor() {
    double[] sum = new double[terms.size(Block.SLOPE)];
    for (int r = 0; r < rows.size(); r++) {
      Place place = rows.get(r).place();
      if (rows.get(r).odd()) {
        Vectors.addScaled(sum, fit.weight(r) * Vectors.meanSquare(place.arm()), place.middle(), 0);
      }
    }
    return Vectors.scaled(FastMath.pow(slopeError(), 2), sum);
  }

  /** The standard deviation of a pair's half difference about the model. */
  double scatter(double radius, long replicates) {
    return Math.sqrt(fit.oddScatter().variance(radius, replicates));
  }

  private double information(boolean odd, ToDoubleFunction<Place> lever) {
    double sum = Scatter.LEAST_VARIANCE;
    for (int r = 0; r < rows.size(); r++) {
      sum +=
          rows.get(r).odd() == odd ? fit.weight(r) * lever.applyAsDouble(rows.get(r).place()) : 0;
    }
    return sum;
  }

  private double[] coefficients(Set<Block> without) {
    double[] credits =
        Arrays.stream(Block.values())
            .mapToDouble(block -> without.contains(block) ? 0 : credit(block))
            .toArray();
    return fit.regression().coefficients(block -> credits[block]);
  }
}
