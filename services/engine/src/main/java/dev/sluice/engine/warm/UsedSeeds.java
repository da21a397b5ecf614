package dev.sluice.engine.warm;

import dev.sluice.log.Seeds;
import java.util.Arrays;

/**
 * Finds where a study's seeds can begin so that they repeat none of an earlier run's. The earlier
 * search has favoured points that were lucky on those, which would flatter a measurement on them.
 */
final class UsedSeeds {
  private static final int BLOCK_BITS = 16;
  private static final int BLOCKS = 1 << (31 - BLOCK_BITS);

  private final Seeds seeds;

  /** The first and last counter used in each block of counters; the last is -1 if there is none. */
  private final int[] first = new int[BLOCKS];

  private final int[] last = new int[BLOCKS];

  UsedSeeds(long studySeed) {
    seeds = new Seeds(studySeed);
    Arrays.fill(first, Integer.MAX_VALUE);
    Arrays.fill(last, -1);
  }

  void add(long seed) {
    if (seed >= 1 && seed <= Seeds.COUNT) {
      int counter = seeds.counterOf((int) seed);
      int block = counter >>> BLOCK_BITS;
      first[block] = Math.min(first[block], counter);
      last[block] = Math.max(last[block], counter);
    }
  }

  /** The counter that begins the longest unused stretch. */
  long firstFree() {
    long best = 0;
    long longest = -1;
    long from = 0;
    for (int block = 0; block < BLOCKS; block++) {
      if (last[block] >= 0) {
        if (first[block] - from > longest) {
          longest = first[block] - from;
          best = from;
        }
        from = last[block] + 1L;
      }
    }
    return Seeds.COUNT - from > longest ? from : best;
  }
}
