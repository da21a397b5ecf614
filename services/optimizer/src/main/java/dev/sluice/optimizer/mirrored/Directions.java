package dev.sluice.optimizer.mirrored;

import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/**
 * Standard normal vectors, each orthogonal to the others of its block of d (Wang, Emmerich and Bäck
 * 2014). A block then measures each direction of the slope exactly once.
 */
public final class Directions implements Persistent {
  private final int dimension;
  private final Randomness random;
  private final List<double[]> block = new ArrayList<>();

  public Directions(int dimension, long seed) {
    this.dimension = dimension;
    random = new Randomness(seed);
  }

  public double[] next() {
    double[] z = random.gaussians(dimension);
    if (dimension > Ellipsoid.MOST_CORRELATED_AXES) {
      // So many axes make random vectors all but orthogonal.
      return z;
    }
    double length = Math.sqrt(Vectors.dot(z, z));
    for (double[] earlier : block) {
      Vectors.addScaled(z, -Vectors.dot(z, earlier), earlier, 0);
    }
    double[] unit = Vectors.scaled(1 / Math.sqrt(Vectors.dot(z, z)), z);
    block.add(unit);
    if (block.size() == dimension) {
      block.clear();
    }
    return Vectors.scaled(length, unit);
  }

  @Override
  public void persist(Archive archive) {
    random.persist(archive);
    archive.each(block, () -> new double[0], archive::vector);
  }
}
