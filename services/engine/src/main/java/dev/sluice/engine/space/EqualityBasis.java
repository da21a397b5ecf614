package dev.sluice.engine.space;

import dev.sluice.optimizer.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orthonormal coordinates on the plane that equalities leave, which passes through 0. Each equality
 * takes one axis away, by the Householder reflection that turns its normal onto that axis (Golub
 * and Van Loan 2013, section 5.1). Distances stay as they were, and the other axes turn little.
 */
final class EqualityBasis {
  /** Of a normal's length: what is left of one that follows from the others. */
  private static final double REDUNDANT = 1e-9;

  /** x ← x − 2 (mirror·x) mirror, after which the pivot's coordinate is 0. */
  private record Reflection(double[] mirror, int pivot) {
    void apply(double[] x) {
      double along = 2 * Vectors.dot(mirror, x);
      for (int i = 0; i < x.length; i++) {
        x[i] -= along * mirror[i];
      }
    }
  }

  private final List<Reflection> reflections = new ArrayList<>();
  private final int size;
  private final int[] kept;

  EqualityBasis(int size, List<double[]> normals) {
    this.size = size;
    normals.forEach(this::eliminate);
    kept =
        IntStream.range(0, size)
            .filter(i -> reflections.stream().noneMatch(it -> it.pivot() == i))
            .toArray();
  }

  int dimension() {
    return kept.length;
  }

  /** The original axis that this one lies nearest to. */
  int original(int axis) {
    return kept[axis];
  }

  boolean isTurned(int axis) {
    return reflections.stream().anyMatch(it -> it.mirror()[kept[axis]] != 0);
  }

  /** The original coordinates of a point on the plane. */
  double[] lift(double[] x) {
    double[] full = new double[size];
    for (int i = 0; i < kept.length; i++) {
      full[kept[i]] = x[i];
    }
    for (int r = reflections.size() - 1; r >= 0; r--) {
      reflections.get(r).apply(full);
    }
    return full;
  }

  /** The nearest point on the plane. */
  double[] reduce(double[] full) {
    double[] turned = turned(full);
    double[] x = new double[kept.length];
    Arrays.setAll(x, i -> turned[kept[i]]);
    return x;
  }

  private double[] turned(double[] full) {
    double[] turned = full.clone();
    for (Reflection reflection : reflections) {
      reflection.apply(turned);
      turned[reflection.pivot()] = 0;
    }
    return turned;
  }

  private void eliminate(double[] normal) {
    double[] mirror = turned(normal);
    double length = Math.sqrt(Vectors.dot(mirror, mirror));
    if (length > REDUNDANT * Math.sqrt(Vectors.dot(normal, normal))) {
      int pivot = 0;
      for (int i = 1; i < size; i++) {
        pivot = Math.abs(mirror[i]) >= Math.abs(mirror[pivot]) ? i : pivot;
      }
      mirror[pivot] += Math.copySign(length, mirror[pivot]);
      reflections.add(
          new Reflection(
              Vectors.scaled(1 / Math.sqrt(Vectors.dot(mirror, mirror)), mirror), pivot));
    }
  }
}
