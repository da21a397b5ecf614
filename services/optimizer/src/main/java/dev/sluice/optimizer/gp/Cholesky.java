package dev.sluice.optimizer.gp;

import java.util.Arrays;

/** The factor L of a symmetric matrix L Lᵀ, which grows a row at a time. */
final class Cholesky {
  /** A pivot keeps this share of its diagonal entry, so that rounding cannot make it negative. */
  private static final double JITTER = 1e-11;

  private double[][] rows = new double[16][];
  private int size;

  Cholesky copy() {
    Cholesky copy = new Cholesky();
    copy.rows = rows.clone();
    copy.size = size;
    return copy;
  }

  /** Takes the matrix's next row, up to and with its diagonal entry. */
  void add(double[] entries) {
    double[] row = solveLower(entries);
    double pivot = entries[size] * (1 + JITTER) - dot(row, row, size);
    row[size] = Math.sqrt(Math.max(pivot, JITTER * entries[size]));
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
    }
    rows[size++] = row;
  }

  /** L⁻¹ b. */
  double[] solveLower(double[] b) {
    double[] x = new double[b.length];
    for (int i = 0; i < size; i++) {
      x[i] = (b[i] - dot(rows[i], x, i)) / rows[i][i];
    }
    return x;
  }

  /** (L Lᵀ)⁻¹ b. */
  double[] solve(double[] b) {
    double[] x = solveLower(b);
    for (int i = size - 1; i >= 0; i--) {
      x[i] /= rows[i][i];
      addScaled(x, -x[i], rows[i], i);
    }
    return x;
  }

  /** The lower triangle of (L Lᵀ)⁻¹. */
  double[][] inverse() {
    double[][] factorInverse = new double[size][];
    double[][] inverse = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = new double[i + 1];
      for (int k = 0; k < i; k++) {
        addScaled(row, -rows[i][k] / rows[i][i], factorInverse[k], k + 1);
      }
      row[i] = 1 / rows[i][i];
      factorInverse[i] = row;
      inverse[i] = new double[i + 1];
      for (int k = 0; k <= i; k++) {
        addScaled(inverse[k], row[k], row, k + 1);
      }
    }
    return inverse;
  }

  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += 2 * StrictMath.log(rows[i][i]);
    }
    return sum;
  }

  /** Two running sums, since a single one makes each addition wait for the last. */
  static double dot(double[] a, double[] b, int length) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < length ? a[i] * b[i] : 0);
  }

  private static void addScaled(double[] sum, double factor, double[] a, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += factor * a[i];
    }
  }
}
