package dev.sluice.engine.search;

import dev.sluice.optimizer.Randomness;
import java.util.Arrays;

/**
 * A study's seeds: a keyed permutation of a counter. A hash would repeat one within some 50,000
 * samples.
 */
public final class Seeds {
  /** How many seeds there are: 1 … 2³¹ − 2. */
  static final long COUNT = Integer.MAX_VALUE - 1;

  private static final int LOW_31_BITS = Integer.MAX_VALUE;

  private final int[] keys = new int[4];

  public Seeds(long studySeed) {
    // The complement keeps these keys apart from the solver's own random numbers.
    Randomness random = new Randomness(~studySeed);
    Arrays.setAll(keys, unused -> (int) random.seed());
  }

  public int at(long counter) {
    int x = (int) (counter % COUNT);
    do {
      // Each step is a bijection on 31 bits; walking the cycle skips the two spare values.
      for (int key : keys) {
        x = ((x + key) * 0x2c1b3c6d) & LOW_31_BITS;
        x ^= x >>> 15;
      }
    } while (x >= COUNT);
    return x + 1;
  }
}
