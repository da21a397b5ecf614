package dev.sluice.optimizer.model;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.mirrored.PairBatch;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A model of the values near a centre, up to their level.
 *
 * @param whitening turns an offset from the centre into the z of the {@link Terms}
 */
record Polynomial(double[] centre, double[][] whitening, double[] coefficients) {
  static final Polynomial NONE = new Polynomial(new double[0], new double[0][], new double[0]);

  boolean isNone() {
    return centre.length == 0;
  }

  double[] whitened(double[] x) {
    return Vectors.times(whitening, Vectors.plus(x, -1, centre));
  }

  double[] squaredResiduals(List<Contrasts.Row> rows) {
    return rows.stream()
        .mapToDouble(row -> row.value() - Vectors.dot(row.terms(), coefficients))
        .map(residual -> residual * residual)
        .toArray();
  }

  /** The share of the variation within these batches that it predicts, from −1 to 1. */
  double skill(List<PairBatch> unseen) {

    Contrasts contrasts = new Contrasts(this, unseen, true, Double.MAX_VALUE);
    List<Contrasts.Row> rows = new ArrayList<>(contrasts.differences());
    rows.addAll(contrasts.centredSums(Contrasts.Row::samples));
    double missed = Arrays.stream(squaredResiduals(rows)).sum();
    double all = rows.stream().mapToDouble(row -> row.value() * row.value()).sum();
    return missed < 2 * all ? 1 - missed / all : -1;
  }

  Polynomial persisted(Archive archive) {
    return new Polynomial(
        archive.vector(centre), archive.matrix(whitening), archive.vector(coefficients));
  }
}
