package dev.sluice.optimizer;

/**
 * All that a solver is told about its study.
 *
 * @param parallelism how many evaluations can run at once; it alone decides how far to run ahead
 * @param commonSeeds whether partners in a batch really get the same seeds
 */
public record Problem(Box box, long seed, int parallelism, boolean commonSeeds, ValueRange range) {

  /** A sequential problem with independent seeds and no known range. */
  public static Problem of(Box box, long seed) {
    return new Problem(box, seed, 1, false, ValueRange.UNDECLARED);
  }

  public int dimension() {
    return box.dimension();
  }

  public Problem withSeed(long otherSeed) {
    return new Problem(box, otherSeed, parallelism, commonSeeds, range);
  }

  public Problem withBox(Box otherBox) {
    return new Problem(otherBox, seed, parallelism, commonSeeds, range);
  }
}
