package dev.sluice.log;

import dev.sluice.study.EarlierPoint;
import java.util.List;

/**
 * Where a search begins again, after its solver could not follow the log.
 *
 * @param params the parameters' elements at the last recommendation
 * @param earlier what the run had evaluated until then
 */
public record Restart(
    double[] params, long evaluations, long nextBatch, long nextSeed, List<EarlierPoint> earlier) {}
