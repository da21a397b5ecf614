package dev.sluice.optimizer.surface;

/**
 * The terms of a quadratic, in this order: 1, each u[i], the squares, and each u[i]·u[j].
 *
 * @param squares one for each axis, or a single one for their mean
 */
record SurfacePolynomial(int dimension, int squares, int products) {
  private static final int MOST_AXES_WITH_PRODUCTS = 15;
  private static final int MOST_AXES_WITH_SQUARES = 60;
  private static final double ROWS_PER_TERM = 1.3;

  /** The richest form that this many rows support and that is still quick to fit. */
  static SurfacePolynomial forRows(int dimension, double rows) {
    SurfacePolynomial full =
        new SurfacePolynomial(dimension, dimension, dimension * (dimension - 1) / 2);
    SurfacePolynomial separable = new SurfacePolynomial(dimension, dimension, 0);
    if (dimension <= MOST_AXES_WITH_PRODUCTS && rows >= ROWS_PER_TERM * full.size()) {
      return full;
    }
    return dimension <= MOST_AXES_WITH_SQUARES && rows >= ROWS_PER_TERM * separable.size()
        ? separable
        : new SurfacePolynomial(dimension, 1, 0);
  }

  int size() {
    return 1 + dimension + squares + products;
  }

  /** Where the linear terms, the squares and the products begin, and where the last end. */
  int[] groupStarts() {
    return new int[] {1, 1 + dimension, 1 + dimension + squares, size()};
  }

  double[] terms(double[] u) {
    double[] terms = new double[size()];
    terms[0] = 1;
    int product = 1 + dimension + squares;
    for (int i = 0; i < dimension; i++) {
      terms[1 + i] = u[i];
      terms[square(i)] += u[i] * u[i] * squares / dimension;
      for (int j = 0; products > 0 && j < i; j++) {
        terms[product++] = u[i] * u[j];
      }
    }
    return terms;
  }

  double[] gradient(double[] coefficients, double[] u) {
    double[] gradient = new double[dimension];
    int product = 1 + dimension + squares;
    for (int i = 0; i < dimension; i++) {
      gradient[i] += coefficients[1 + i] + 2 * curvature(coefficients, i) * u[i];
      for (int j = 0; products > 0 && j < i; j++) {
        gradient[i] += coefficients[product] * u[j];
        gradient[j] += coefficients[product++] * u[i];
      }
    }
    return gradient;
  }

  /** The coefficient of u[axis]². */
  double curvature(double[] coefficients, int axis) {
    return coefficients[square(axis)] * squares / dimension;
  }

  private int square(int axis) {
    return 1 + dimension + (squares == 1 ? 0 : axis);
  }
}
