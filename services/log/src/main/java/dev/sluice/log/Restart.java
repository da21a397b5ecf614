package dev.sluice.log;

/**
 * Where a search begins again, after its solver could not follow the log.
 *
 * @param params the parameters' elements at the last recommendation
 */
public record Restart(double[] params, long evaluations, long nextBatch, long nextSeed) {}
