package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.Row.Place;
import dev.sluice.optimizer.auto.Terms.Block;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** Fits a window, with each row weighted by how far it can be relied on. */
final class WeightedFit {
  /** Three standard deviations, squared. */
  private static final double OUTLIER = 9;

  private static final double NO_OUTLIERS = Double.POSITIVE_INFINITY;

  /** A variance this many times larger on the rim than inside means that some pairs hit walls. */
  private static final double WALLS = 3;

  private static final double FIRST_PRECISION = 30;
  private static final double CURVATURE_PRIOR = 2;
  private static final int MOST_TERMS_FOR_TWO_PASSES = 150;

  private final Terms terms;
  private final List<Row> rows;
  private final boolean tied;
  private final double[] priors;
  private final double[] weights;
  private final double[] residuals;
  private final double[] freedom;
  private Scatter oddScatter;
  private final NestedRegression regression;

  WeightedFit(Window window) {
    terms = window.terms();
    rows = window.rows();
    tied = window.isTied();
    priors = priors();
    residuals = new double[rows.size()];
    freedom = new double[rows.size()];
    double replicates =
        rows.stream().mapToDouble(row -> (double) row.place().replicates()).average().orElseThrow();
    weights =
        rows.stream()
            .map(Row::place)
            .mapToDouble(
                place ->
                    FIRST_PRECISION
                        * place.weight()
                        * (double) place.replicates()
                        / replicates
                        / (1 + FastMath.pow(place.radius(), 4)))
            .toArray();
    oddScatter = reweigh();
    if (terms.size() <= MOST_TERMS_FOR_TWO_PASSES) {
      oddScatter = reweigh();
    }
    regression = fit();
  }

  NestedRegression regression() {
    return regression;
  }

  /** The inverse of a row's variance, times its weight in the window. */
  double weight(int row) {
    return weights[row];
  }

  /** How far a row lies from the fit, scaled so that noise alone would leave it its variance. */
  double residual(int row) {
    return residuals[row] * Math.sqrt(freedom[row]);
  }

  /** The variance of the pairs' half differences. */
  Scatter oddScatter() {
    return oddScatter;
  }

  /** Sets the weights from a fit with the present ones, and returns the differences' scatter. */
  private Scatter reweigh() {
    findResiduals(fit());
    // Among tied values, the few that differ are all the signal there is.
    double outlier = tied ? NO_OUTLIERS : OUTLIER;
    Scatter odd = scatter(true, r -> 1, outlier, false);
    Scatter even = scatter(false, r -> 1, outlier, false);
    Outliers outliers = new Outliers(rows, residuals, odd, even, outlier);
    Scatter whole =
        outliers.pull() > 0
            ? scatter(true, r -> outliers.kept(r, outliers.pull()), NO_OUTLIERS, false)
            : odd;
    double heeded = outliers.pull() * outliers.nearness();
    if (heeded > 0) {
      odd = scatter(true, r -> outliers.kept(r, heeded), NO_OUTLIERS, false);
      even = scatter(false, r -> outliers.kept(r, heeded), NO_OUTLIERS, false);
    }
    if (!tied && odd.variance(1, 1) > WALLS * odd.variance(0.3, 1)) {
      odd = scatter(true, r -> 1, NO_OUTLIERS, true);
    }
    for (int r = 0; r < weights.length; r++) {
      Place place = rows.get(r).place();
      weights[r] =
          place.weight()
              * outliers.kept(r, heeded)
              / (rows.get(r).odd() ? odd : even).variance(place);
    }
    return whole;
  }

  private NestedRegression fit() {
    return new NestedRegression(
        rows.stream().map(Row::terms).toArray(double[][]::new),
        rows.stream().mapToDouble(Row::value).toArray(),
        weights,
        priors,
        terms.blockOfEachTerm());
  }

  /** Weak priors, which matter only while there are hardly more rows than terms. */
  private double[] priors() {
    double variance =
        1e-6
            + rows.stream()
                .filter(row -> !row.odd())
                .mapToDouble(row -> row.value() * row.value())
                .average()
                .orElse(1);
    return Arrays.stream(Block.values())
        .flatMap(block -> Collections.nCopies(terms.size(block), block).stream())
        .mapToDouble(
            block ->
                switch (block) {
                  case BOWL, CONE, WALLS -> 1e-3;
                  case SLOPE, CUBES, SKEW -> 0.02 * terms.size(Block.SLOPE);
                  case SQUARES, PRODUCTS -> terms.size(block) / (CURVATURE_PRIOR * variance);
                })
        .toArray();
  }

  /** Leave-one-out residuals; a fit with many terms would otherwise flatter itself. */
  private void findResiduals(NestedRegression fit) {
    double[] coefficients = fit.coefficients(block -> 1);
    double meanLeverage = (double) terms.size() / rows.size();
    for (int r = 0; r < residuals.length; r++) {
      Row row = rows.get(r);
      double leverage =
          meanLeverage < 1.0 / 6 ? meanLeverage : weights[r] * fit.predictionVariance(row.terms());
      freedom[r] = Math.max(1 - leverage, 1e-3);
      residuals[r] = (row.value() - Vectors.dot(row.terms(), coefficients)) / freedom[r];
    }
  }

  private Scatter scatter(boolean odd, IntToDoubleFunction kept, double outlier, boolean byHeight) {
    int[] chosen = IntStream.range(0, rows.size()).filter(r -> rows.get(r).odd() == odd).toArray();
    return new Scatter(
        Arrays.stream(chosen).mapToObj(r -> rows.get(r).place()).toList(),
        Arrays.stream(chosen)
            .mapToDouble(r -> FastMath.pow(kept.applyAsDouble(r) * residuals[r], 2))
            .toArray(),
        outlier,
        byHeight);
  }
}
