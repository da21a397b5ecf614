package dev.sluice.optimizer;

import java.util.List;

/**
 * All that a solver is told about its study.
 *
 * @param parallelism how many evaluations can run at once; it alone decides how far to run ahead
 * @param commonSeeds whether partners in a batch really get the same seeds
 * @param earlier evaluations that cost no budget. They may come from another version of the
 *     simulator, so a solver trusts them only while its own samples agree.
 */
public record Problem(
    Box box,
    long seed,
    int parallelism,
    boolean commonSeeds,
    ValueRange range,
    List<Observation> earlier,
    Criteria criteria) {
  /** A problem with one objective, and without earlier evaluations. */
  public Problem(Box box, long seed, int parallelism, boolean commonSeeds, ValueRange range) {
    this(box, seed, parallelism, commonSeeds, range, List.of(), Criteria.SINGLE);
  }

  /** A sequential problem with independent seeds and no known range. */
  public static Problem of(Box box, long seed) {
    return new Problem(box, seed, 1, false, ValueRange.UNDECLARED);
  }

  public int dimension() {
    return box.dimension();
  }

  public Problem withSeed(long otherSeed) {
    return new Problem(box, otherSeed, parallelism, commonSeeds, range, earlier, criteria);
  }

  public Problem withBox(Box otherBox) {
    return new Problem(otherBox, seed, parallelism, commonSeeds, range, earlier, criteria);
  }

  public Problem withEarlier(List<Observation> observations) {
    return new Problem(
        box, seed, parallelism, commonSeeds, range, List.copyOf(observations), criteria);
  }

  public Problem withCriteria(Criteria other) {
    return new Problem(box, seed, parallelism, commonSeeds, range, earlier, other);
  }
}
