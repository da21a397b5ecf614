package dev.sluice.engine.measure;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.Samples;

/**
 * One point's fresh samples.
 *
 * @param params the parameters' elements, in the study's order
 * @param paired sample i was taken next to sample i of the other points, and on its seed if the
 *     study has {@code commonSeeds}
 * @param extra further samples, which were spread over the same time
 */
record MeasuredPoint(double[] params, Samples paired, Samples extra) {
  static MeasuredPoint empty(double[] params, int width) {
    Samples none = new Samples(width, new double[0]);
    return new MeasuredPoint(params, none, none);
  }

  Samples all() {
    return paired.followedBy(extra);
  }

  MeasuredPoint persisted(Archive archive) {
    return new MeasuredPoint(
        archive.vector(params),
        new Samples(paired.width(), archive.vector(paired.cells())),
        new Samples(paired.width(), archive.vector(extra.cells())));
  }
}
