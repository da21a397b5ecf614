package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.state.Archive;

/** What is believed about the answer's value, as {@link Insight} defines it. NaN is unknown. */
record Forecast(double mean, double error, double noise) {
  static final Forecast UNKNOWN = new Forecast(Double.NaN, Double.NaN, Double.NaN);

  static Forecast at(double[] x, Posterior model) {
    Posterior.Belief belief = model.at(x);
    double perZ = model.warp.valuePerZ(belief.mean());
    return new Forecast(
        model.warp.toValue(model.expected(belief)),
        perZ * Math.sqrt(belief.variance()),
        perZ * Math.sqrt(model.totalNoiseAt(belief.mean())));
  }

  /** The standard deviation of the mean of fresh samples around this estimate, or 0 if unknown. */
  double spread(long samples) {
    double spread = StrictMath.hypot(error, noise / Math.sqrt((double) samples));
    return Double.isNaN(spread) ? 0 : spread;
  }

  Forecast persisted(Archive archive) {
    return new Forecast(archive.number(mean), archive.number(error), archive.number(noise));
  }
}
