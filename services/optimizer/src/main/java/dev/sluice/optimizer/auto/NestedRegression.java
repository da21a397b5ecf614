package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Weighted ridge regression whose terms come in blocks, simplest first. One Cholesky factor makes
 * each block orthogonal to those before it, so a block can be tested, shrunk or left out without
 * another fit.
 *
 * <p>The loops run along rows with one index, the only form that Java 17 vectorizes. They are
 * nearly all of the solver's own cost.
 */
final class NestedRegression {
  /** The least ridge, as a share of a term's own weight, that outlasts rounding. */
  private static final double ROUNDING = 1e-11;

  private final double[][] factor;
  private final double[] ridge;
  private final double[] effects;
  private final int[] blockOf;

  /**
   * @param weights the inverse of each row's variance
   * @param priors the inverse of each coefficient's prior variance
   */
  NestedRegression(
      double[][] rows, double[] values, double[] weights, double[] priors, int[] blockOf) {
    this.blockOf = blockOf;
    int size = priors.length;
    factor = gram(rows, weights, size);
    ridge = new double[size];
    for (int i = 0; i < size; i++) {
      ridge[i] = priors[i] + ROUNDING * factor[i][i];
      factor[i][i] += ridge[i];
    }
    decompose();
    effects = new double[size];
    for (int r = 0; r < rows.length; r++) {
      Vectors.addScaled(effects, weights[r] * values[r], rows[r], 0);
    }
    orthogonalize(effects);
  }

  /** How much of the values a block explains, and how much noise alone would let it explain. */
  record Evidence(double explained, double freedom) {
    /** Near 1 for a block that only fits noise. */
    double strength() {
      return freedom < 0.05 ? 0 : explained / freedom;
    }

    /** The James-Stein factor, which is 0 up to {@code doubt} standard errors above the noise. */
    double credit(double doubt) {
      return strength() <= 1
          ? 0
          : Math.max(0, 1 - (1 + doubt * Math.sqrt(2 / freedom)) / strength());
    }
  }

  Evidence[] evidence(int blocks) {
    double[] freedom = new double[effects.length];
    Arrays.fill(freedom, 1);
    double[] unit = new double[effects.length];
    for (int i = 0; i < effects.length; i++) {
      Arrays.fill(unit, 0);
      unit[i] = 1;
      orthogonalize(unit);
      for (int j = i; j < unit.length; j++) {
        freedom[j] -= ridge[i] * unit[j] * unit[j];
      }
    }
    Evidence[] evidence = new Evidence[blocks];
    Arrays.fill(evidence, new Evidence(0, 0));
    for (int i = 0; i < effects.length; i++) {
      Evidence sum = evidence[blockOf[i]];
      evidence[blockOf[i]] =
          new Evidence(sum.explained + effects[i] * effects[i], sum.freedom + freedom[i]);
    }
    return evidence;
  }

  /** The coefficients when each block's effect is scaled by its credit, from 0 to 1. */
  double[] coefficients(IntToDoubleFunction credit) {
    double[] solution = new double[effects.length];
    for (int i = effects.length - 1; i >= 0; i--) {
      solution[i] =
          (credit.applyAsDouble(blockOf[i]) * effects[i] - Vectors.dot(factor[i], solution))
              / factor[i][i];
    }
    return solution;
  }

  /** The variance of the full fit's prediction for a row. */
  double predictionVariance(double[] row) {
    double[] solved = row.clone();
    orthogonalize(solved);
    return Vectors.dot(solved, solved);
  }

  private static double[][] gram(double[][] rows, double[] weights, int size) {
    double[][] gram = new double[size][size];
    int r = 0;
    for (; r + 2 <= rows.length; r += 2) {
      double[] first = rows[r];
      double[] second = rows[r + 1];
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(
            gram[i], weights[r] * first[i], first, weights[r + 1] * second[i], second, i);
      }
    }
    for (int i = 0; r < rows.length && i < size; i++) {
      Vectors.addScaled(gram[i], weights[r] * rows[r][i], rows[r], i);
    }
    return gram;
  }

  private void decompose() {
    for (int i = 0; i < factor.length; i++) {
      double[] row = factor[i];
      row[i] = Math.max(row[i], ridge[i]);
      double pivot = Math.sqrt(row[i]);
      for (int j = i; j < row.length; j++) {
        row[j] /= pivot;
      }
      for (int j = i + 1; j < row.length; j++) {
        Vectors.addScaled(factor[j], -row[j], row, j);
      }
    }
  }

  private void orthogonalize(double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      if (vector[i] != 0) {
        vector[i] /= factor[i][i];
        Vectors.addScaled(vector, -vector[i], factor[i], i + 1);
      }
    }
  }
}
