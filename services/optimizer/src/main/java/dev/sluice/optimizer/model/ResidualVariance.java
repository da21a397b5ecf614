package dev.sluice.optimizer.model;

import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * A row's variance about the model: (a + b · span) / samples + c · reach². The first part is plain
 * noise. The second is noise in the slope, which is all that common seeds leave. The third is what
 * the model lacks, or noise that grows with the value.
 */
record ResidualVariance(double[] parts) {
  private static final int ITERATIONS = 25;

  /**
   * Maximizes the normal likelihood by multiplicative updates (Févotte, Bertin and Durrieu 2009).
   */
  static ResidualVariance fit(List<Contrasts.Row> rows, double[] squares) {
    double mean = Arrays.stream(squares).average().orElse(1) + Double.MIN_NORMAL;
    double[] parts = {mean, mean / 3, mean / 3};
    double[][] shapes =
        rows.stream()
            .map(row -> shape(row.span(), row.reach(), row.samples()))
            .toArray(double[][]::new);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] seen = new double[parts.length];
      double[] expected = new double[parts.length];
      for (int i = 0; i < squares.length; i++) {
        double variance = Vectors.dot(parts, shapes[i]);
        Vectors.addScaled(seen, squares[i] / variance / variance, shapes[i], 0);
        Vectors.addScaled(expected, 1 / variance, shapes[i], 0);
      }
      for (int k = 0; k < parts.length; k++) {
        // The floor keeps a few rows near the centre from taking all the weight.
        parts[k] = Math.max(1e-3 * mean, expected[k] > 0 ? parts[k] * seen[k] / expected[k] : 0);
      }
    }
    return new ResidualVariance(parts);
  }

  double of(Contrasts.Row row) {
    return at(row.span(), row.reach(), row.samples());
  }

  double at(double span, double reach, double samples) {
    return Vectors.dot(parts, shape(span, reach, samples));
  }

  private static double[] shape(double span, double reach, double samples) {
    return new double[] {1 / samples, span / samples, reach * reach};
  }
}
