package dev.sluice.optimizer.model;

import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Bayesian regression with one prior variance for each block of terms, set to maximize the evidence
 * (MacKay 1992, "Bayesian interpolation"). A block that only fits noise costs next to nothing.
 */
final class BlockRidge {
  private static final int ITERATIONS = 6;

  private final Terms terms;
  private final double[][] gram;
  private final double[] moments;
  private final double[] precisions;
  private final DMatrixRMaj covariance;
  private double[] coefficients;

  BlockRidge(Terms terms) {
    this.terms = terms;
    int count = terms.count();
    gram = new double[count][count];
    moments = new double[count];
    precisions = new double[count];
    covariance = new DMatrixRMaj(count, count);
    coefficients = new double[count];
  }

  /** Takes a row whose variance is 1 / weight. */
  void add(double[] row, double value, double weight) {
    for (int i = 0; i < row.length; i++) {
      Vectors.addScaled(gram[i], weight * row[i], row, i);
    }
    Vectors.addScaled(moments, weight * value, row, 0);
  }

  /**
   * Starts from this prior variance for every term. Returns false if the numbers are out of range.
   */
  boolean solve(double firstVariance) {
    Arrays.fill(precisions, 1 / firstVariance);
    for (int iteration = 1; findPosterior(); iteration++) {
      if (iteration == ITERATIONS) {
        return true;
      }
      // Earlier fits chose the centre for its small slope, so that is no evidence for a smaller
      // one.
      for (Terms.Block block : EnumSet.complementOf(EnumSet.of(Terms.Block.SLOPE))) {
        double squares =
            Arrays.stream(coefficients, terms.start(block), terms.end(block))
                .map(it -> it * it)
                .sum();
        double variance =
            Vectors.clamp(
                squares / (freedom(block) + 1e-9), 1e-14 * firstVariance, 1e4 * firstVariance);
        Arrays.fill(precisions, terms.start(block), terms.end(block), 1 / variance);
      }
    }
    return false;
  }

  double[] coefficients() {
    return coefficients;
  }

  double covariance(int i, int j) {
    return covariance.get(i, j);
  }

  /**
   * How many of a block's terms the data determine: its size times 1 − 1/F, for its F statistic.
   */
  double freedom(Terms.Block block) {
    return IntStream.range(terms.start(block), terms.end(block))
        .mapToDouble(i -> Math.max(0, 1 - precisions[i] * covariance.get(i, i)))
        .sum();
  }

  double freedom() {
    return Arrays.stream(Terms.Block.values()).mapToDouble(this::freedom).sum();
  }

  private boolean findPosterior() {
    for (int i = 0; i < moments.length; i++) {
      for (int j = i; j < moments.length; j++) {
        double entry = i == j ? gram[i][i] * (1 + 1e-12) + precisions[i] : gram[i][j];
        covariance.set(i, j, entry);
        covariance.set(j, i, entry);
      }
    }
    if (!CommonOps_DDRM.invertSPD(covariance, covariance)) {
      return false;
    }
    coefficients = Vectors.times(covariance.get2DData(), moments);
    return Double.isFinite(Vectors.dot(coefficients, coefficients));
  }
}
