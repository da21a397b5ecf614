package dev.sluice.optimizer.model;

import static dev.sluice.optimizer.mirrored.SearchConstants.INNER_RING;
import static java.util.Objects.requireNonNull;

import dev.sluice.optimizer.Vectors;
import java.util.EnumMap;
import java.util.Map;

/**
 * The model's terms in whitened coordinates z, in blocks that each share one prior variance. Below,
 * q = |z|² / d, which is 1 on the outer ring.
 */
final class Terms {
  enum Block {
    /** zᵢ */
    SLOPE,
    /** q */
    BOWL,
    /** zᵢ² − q */
    SQUARES,
    /** zᵢ zⱼ */
    PRODUCTS,
    /** zᵢ q. On a round design, only these d of all cubic terms bias the slope. */
    SKEW,

    /** q², for walls that steepen or level off. */
    WALLS
  }

  /** A fit costs the square of its terms, and products come to d² / 2. */
  private static final int MOST_INTERACTING_AXES = 20;

  private final int d;
  private final Map<Block, Integer> starts = new EnumMap<>(Block.class);
  private final Map<Block, Integer> ends = new EnumMap<>(Block.class);

  Terms(int dimension) {
    d = dimension;
    int next = 0;
    for (Block block : Block.values()) {
      starts.put(block, next);
      next +=
          switch (block) {
            case SLOPE, SKEW -> d;
            case BOWL, WALLS -> 1;
            case SQUARES -> d > 1 ? d : 0;
            case PRODUCTS -> d <= MOST_INTERACTING_AXES ? d * (d - 1) / 2 : 0;
          };
      ends.put(block, next);
    }
  }

  int dimension() {
    return d;
  }

  int count() {
    return end(Block.WALLS);
  }

  int start(Block block) {
    return requireNonNull(starts.get(block));
  }

  int end(Block block) {
    return requireNonNull(ends.get(block));
  }

  int size(Block block) {
    return end(block) - start(block);
  }

  double[] at(double[] z) {
    double[] terms = new double[count()];
    double q = Vectors.meanSquare(z);
    int skew = start(Block.SKEW);
    int squares = start(Block.SQUARES);
    int product = start(Block.PRODUCTS);
    boolean interacting = size(Block.PRODUCTS) > 0;
    for (int i = 0; i < d; i++) {
      terms[i] = z[i];
      terms[skew + i] = z[i] * q;
      if (d > 1) {
        terms[squares + i] = z[i] * z[i] - q;
      }
      for (int j = 0; j < i && interacting; j++) {
        terms[product++] = z[i] * z[j];
      }
    }
    terms[start(Block.BOWL)] = q;
    terms[start(Block.WALLS)] = q * q;
    return terms;
  }

  /**
   * The second derivatives. Two rings cannot tell bowl from walls, so the bowl is the one that
   * rises as the model does between them.
   */
  double[][] hessian(double[] coefficients) {
    double[][] hessian = new double[d][d];
    double bowl =
        coefficients[start(Block.BOWL)]
            + (1 + INNER_RING * INNER_RING) * coefficients[start(Block.WALLS)];
    int product = start(Block.PRODUCTS);
    for (int i = 0; i < d; i++) {
      if (d > 1) {
        hessian[i][i] = 2 * coefficients[start(Block.SQUARES) + i];
        bowl -= coefficients[start(Block.SQUARES) + i];
      }
      for (int j = 0; j < i && size(Block.PRODUCTS) > 0; j++) {
        hessian[i][j] = coefficients[product++];
        hessian[j][i] = hessian[i][j];
      }
    }
    for (int i = 0; i < d; i++) {
      hessian[i][i] += 2 * bowl / d;
    }
    return hessian;
  }
}
