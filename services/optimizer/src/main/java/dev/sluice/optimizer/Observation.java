package dev.sluice.optimizer;

/**
 * A point that was evaluated before the solver was made.
 *
 * @param x in the solver's coordinates, and inside its box
 */
public record Observation(double[] x, Summary summary) {}
