package dev.sluice.engine.measure;

/** A sample mean with a confidence interval around it. */
record Interval(double mean, double low, double high) {

  Interval negated() {
    return new Interval(0.0 - mean, 0.0 - high, 0.0 - low);
  }
}
