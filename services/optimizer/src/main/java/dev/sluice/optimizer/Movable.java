package dev.sluice.optimizer;

/** A solver that can go on from another's point, as a portfolio's members do when they share. */
public interface Movable {
  /**
   * Makes a point of the box the next iterate and the recommendation, and keeps the solver's
   * counters and step sizes. No batch is open when this is called.
   */
  void moveTo(double[] x);
}
