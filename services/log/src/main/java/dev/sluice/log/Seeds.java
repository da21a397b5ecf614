package dev.sluice.log;

import java.math.BigInteger;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * A study's seeds: a keyed permutation of a counter. A hash would repeat one within some 50,000
 * samples. The log holds only the counters, so the permutation is part of its format.
 */
public final class Seeds {
  /** How many seeds there are: 1 … 2³¹ − 2. */
  public static final long COUNT = Integer.MAX_VALUE - 1;

  private static final int LOW_31_BITS = Integer.MAX_VALUE;

  private static final int MULTIPLIER = 0x2c1b3c6d;
  private static final int INVERSE =
      BigInteger.valueOf(MULTIPLIER).modInverse(BigInteger.ONE.shiftLeft(31)).intValue();

  private final int[] keys = new int[4];

  public Seeds(long studySeed) {
    // The complement keeps these keys apart from the solver's own random numbers.
    SplitMix64 mixer = new SplitMix64(~studySeed);
    XoShiRo256PlusPlus random =
        new XoShiRo256PlusPlus(
            mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
    Arrays.setAll(keys, unused -> (int) random.nextLong());
  }

  /** The seeds of {@code count} counters in a row. */
  public int[] from(long firstCounter, int count) {
    int[] seeds = new int[count];
    for (int i = 0; i < count; i++) {
      seeds[i] = at(firstCounter + i);
    }
    return seeds;
  }

  public int at(long counter) {
    int x = (int) (counter % COUNT);
    do {
      // Each step is a bijection on 31 bits; walking the cycle skips the two spare values.
      for (int key : keys) {
        x = ((x + key) * MULTIPLIER) & LOW_31_BITS;
        x ^= x >>> 15;
      }
    } while (x >= COUNT);
    return x + 1;
  }

  /** The inverse of {@link #at}. */
  public int counterOf(int seed) {
    int x = seed - 1;
    do {
      for (int i = keys.length - 1; i >= 0; i--) {
        x ^= (x >>> 15) ^ (x >>> 30);
        x = (x * INVERSE - keys[i]) & LOW_31_BITS;
      }
    } while (x >= COUNT);
    return x;
  }
}
