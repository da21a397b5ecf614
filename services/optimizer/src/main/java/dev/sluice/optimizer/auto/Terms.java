package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The terms of the local model, in blocks that must each earn their place. */
final class Terms {
  /** In the order in which they get the chance to explain the values. */
  enum Block {
    /** The constant and the squared radius. */
    BOWL,
    SLOPE,
    SQUARES,
    PRODUCTS,
    /** The radius, for a pointed minimum. */
    CONE,
    /** The radius to the fourth, for walls that steepen or level off. */
    WALLS,
    /** The cube of each parameter, for a function that is lopsided along the axes. */
    CUBES,
    /**
     * Each coordinate times the squared radius. Under a round design these are the only third-order
     * terms that bias the slope, so d terms stand in for all d³/6.
     */
    SKEW;

    @SuppressWarnings("EnumOrdinal") // The order is the point.
    int index() {
      return ordinal();
    }
  }

  private static final int MOST_WITH_PRODUCTS = 40;

  private static final double PAIRS_PER_PRODUCT = 0.35;

  private final Frame frame;
  private final int d;
  private final double[] widths;
  private final int[] starts = new int[Block.values().length + 1];

  /** As many blocks as this number of pairs can support. */
  Terms(Frame frame, double pairs) {
    this.frame = frame;
    d = frame.dimension();
    widths = IntStream.range(0, d).mapToDouble(frame::width).toArray();
    int products = d * (d - 1) / 2;
    for (Block block : Block.values()) {
      int size =
          switch (block) {
            case BOWL -> 2;
            case SLOPE -> d;
            case SQUARES -> d > 1 ? d : 0;
            case PRODUCTS ->
                d <= MOST_WITH_PRODUCTS && pairs >= PAIRS_PER_PRODUCT * products + d ? products : 0;
            case CONE, WALLS -> pairs >= 10 ? 1 : 0;
            case CUBES -> d > 1 && pairs >= 3 * d + 4 ? d : 0;
            case SKEW -> pairs >= 4 * d + 4 ? d : 0;
          };
      starts[block.index() + 1] = starts[block.index()] + size;
    }
  }

  int size() {
    return starts[starts.length - 1];
  }

  int size(Block block) {
    return starts[block.index() + 1] - start(block);
  }

  int[] blockOfEachTerm() {
    int[] blocks = new int[size()];
    for (Block block : Block.values()) {
      Arrays.fill(blocks, start(block), start(block) + size(block), block.index());
    }
    return blocks;
  }

  /** Every term's value at a point, given in both coordinates. */
  double[] at(double[] x, double[] z) {
    double[] row = new double[size()];
    double square = Vectors.meanSquare(z);
    row[0] = 1;
    row[1] = square;
    System.arraycopy(z, 0, row, start(Block.SLOPE), d);
    for (int i = 0, at = start(Block.SQUARES), n = size(Block.SQUARES); i < n; i++) {
      row[at + i] = z[i] * z[i] - square;
    }
    for (int i = 1, at = start(Block.PRODUCTS); i < d && size(Block.PRODUCTS) > 0; i++) {
      for (int j = 0; j < i; j++) {
        row[at++] = z[i] * z[j];
      }
    }
    if (size(Block.CONE) > 0) {
      row[start(Block.CONE)] = Math.sqrt(square);
      row[start(Block.WALLS)] = square * square;
    }
    for (int i = 0, at = start(Block.CUBES), n = size(Block.CUBES); i < n; i++) {
      double along = (x[i] - frame.centre()[i]) / widths[i];
      row[at + i] = along * along * along;
    }
    for (int i = 0, at = start(Block.SKEW), n = size(Block.SKEW); i < n; i++) {
      row[at + i] = z[i] * square;
    }
    return row;
  }

  double[] slope(double[] coefficients) {
    return Arrays.copyOfRange(coefficients, start(Block.SLOPE), start(Block.SLOPE) + d);
  }

  double[][] hessian(double[] coefficients) {
    double[][] hessian = new double[d][d];
    double[] squares = new double[d];
    System.arraycopy(coefficients, start(Block.SQUARES), squares, 0, size(Block.SQUARES));
    double shared = (coefficients[1] - Arrays.stream(squares).sum()) / d;
    for (int i = 0, at = start(Block.PRODUCTS); i < d; i++) {
      hessian[i][i] = 2 * (shared + squares[i]);
      for (int j = 0; j < i && size(Block.PRODUCTS) > 0; j++) {
        hessian[i][j] = coefficients[at++];
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  /** How far the mean over all directions lies above the centre's value at a radius. */
  double rise(double[] coefficients, double radius) {
    double square = radius * radius;
    double bowl = coefficients[1] * square;
    return size(Block.CONE) == 0
        ? bowl
        : bowl
            + coefficients[start(Block.CONE)] * radius
            + coefficients[start(Block.WALLS)] * square * square;
  }

  private int start(Block block) {
    return starts[block.index()];
  }
}
