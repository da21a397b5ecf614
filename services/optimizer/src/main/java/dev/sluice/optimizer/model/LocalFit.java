package dev.sluice.optimizer.model;

import static dev.sluice.optimizer.mirrored.SearchConstants.FIT_REACH;
import static dev.sluice.optimizer.mirrored.SearchConstants.HUBER_LIMIT;

import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import dev.sluice.optimizer.mirrored.PairBatch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial fitted to the pairs near an ellipsoid, by reweighted least squares.
 *
 * @param slopeNoise the variance of the pairs' differences about it
 * @param plainVariance of one sample about it near the centre, without rare huge values
 * @param samples how many went into it
 */
record LocalFit(
    Polynomial polynomial,
    Terms terms,
    BlockRidge ridge,
    ResidualVariance slopeNoise,
    double plainVariance,
    double samples) {
  private static final int PASSES = 3;

  /** Before the first pass all variation is residual, which overstates the noise by about this. */
  private static final double FIRST_OVERSTATEMENT = 10;

  /** Empty if there are too few pairs, or their values are all alike or out of range. */
  static Optional<LocalFit> of(
      List<PairBatch> batches,
      List<Observation> earlier,
      Ellipsoid ellipsoid,
      boolean commonSeeds) {
    Terms terms = new Terms(ellipsoid.centre().length);
    return ellipsoid
        .whitening()
        .flatMap(
            whitening -> {
              Polynomial zero =
                  new Polynomial(ellipsoid.centre(), whitening, new double[terms.count()]);
              Contrasts contrasts = new Contrasts(zero, batches, commonSeeds, FIT_REACH);
              contrasts.addEarlier(earlier);
              return solve(zero, terms, contrasts);
            });
  }

  private static Optional<LocalFit> solve(Polynomial zero, Terms terms, Contrasts contrasts) {
    List<Contrasts.Row> differences = contrasts.differences();
    List<Contrasts.Row> sums = contrasts.centredSums(Contrasts.Row::samples);
    double scale =
        Stream.concat(differences.stream(), sums.stream())
            .mapToDouble(row -> row.value() * row.value())
            .average()
            .orElse(0);
    if (differences.size() < terms.dimension() + 2
        || sums.isEmpty()
        || !(scale > 1e-140 && scale < 1e140)) {
      return Optional.empty();
    }
    double samples = differences.stream().mapToDouble(Contrasts.Row::samples).sum();
    double rows = (double) differences.size() + sums.size() - contrasts.levels();
    double forLevels = (double) sums.size() / (sums.size() - contrasts.levels());
    double forFreedom = 1 / FIRST_OVERSTATEMENT;
    Polynomial polynomial = zero;
    for (int pass = 1; ; pass++) {
      double[] differenceSquares = squares(polynomial, differences, forFreedom, scale);
      double[] sumSquares = squares(polynomial, sums, forFreedom * forLevels, scale);
      ResidualVariance ofDifferences = ResidualVariance.fit(differences, differenceSquares);
      ResidualVariance ofSums = ResidualVariance.fit(sums, sumSquares);
      sums = contrasts.centredSums(row -> 1 / ofSums.of(row));
      BlockRidge ridge = new BlockRidge(terms);
      add(ridge, differences, ofDifferences, pass == 1 ? null : differenceSquares);
      add(ridge, sums, ofSums, pass == 1 ? null : sumSquares);
      if (!ridge.solve(scale)) {
        return Optional.empty();
      }
      polynomial = new Polynomial(zero.centre(), zero.whitening(), ridge.coefficients());
      if (pass == PASSES) {
        // The median of a normal variable's square is 0.455 of its variance.
        double typical =
            IntStream.range(0, differences.size())
                .mapToDouble(i -> differenceSquares[i] * differences.get(i).samples() / 0.455)
                .sorted()
                .toArray()[differences.size() / 2];
        return Optional.of(
            new LocalFit(
                polynomial,
                terms,
                ridge,
                ofDifferences,
                Math.min(typical, ofDifferences.at(0, 0, 1)),
                samples));
      }
      forFreedom = rows / Math.max(1, rows - ridge.freedom());
    }
  }

  /** Residuals are never taken for less than rounding. */
  private static double[] squares(
      Polynomial polynomial, List<Contrasts.Row> rows, double factor, double scale) {
    return Arrays.stream(polynomial.squaredResiduals(rows))
        .map(square -> factor * square + 1e-14 * scale)
        .toArray();
  }

  private static void add(
      BlockRidge ridge,
      List<Contrasts.Row> rows,
      ResidualVariance variance,
      double @Nullable [] squares) {
    double limit = Math.max(HUBER_LIMIT, Math.sqrt(rows.size()) / 10);
    for (int i = 0; i < rows.size(); i++) {
      Contrasts.Row row = rows.get(i);
      double weight = 1 / variance.of(row);
      double huber = squares == null ? 1 : Math.min(1, limit / Math.sqrt(squares[i] * weight));
      ridge.add(row.terms(), row.value(), weight * huber);
    }
  }
}
