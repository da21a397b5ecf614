package dev.sluice.optimizer.surface;

/** A model's estimate of one criterion's mean at one point, with its standard error. */
public record Prediction(double mean, double error) {
  /** The mean plus this many standard errors. */
  public double plusErrors(double errors) {
    return mean + errors * error;
  }
}
