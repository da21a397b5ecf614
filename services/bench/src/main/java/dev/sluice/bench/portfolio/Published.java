package dev.sluice.bench.portfolio;

import dev.sluice.bench.Statistics;

/**
 * The slopes of Cauwet et al. 2016 at each table's longest time, in the order of its rows. The
 * paper counts seconds, so its runs are of unknown length.
 */
final class Published {
  /** The paper gives no slope, because some run reached the optimum exactly. */
  private static final double OPTIMAL = Double.NEGATIVE_INFINITY;

  /** Tables 1 and 2, for d = 2 and then 15, each at z = 0, 1 and 2. */
  static final double[][] DIFFERENT = {
    {-.394, -1.265, -.226, -.239, -.662, -.255, -.932, -.303, -.904, -.776},
    {-.522, -1.314, -1.738, -2.517, -1.533, -1.323, -1.694, -1.537, -2.599, -1.856},
    {-.537, -1.310, -3.073, -4.973, -2.717, -2.762, -5.103, -5.020, -4.408, OPTIMAL},
    {.136, -.835, .125, -.071, -.380, -.410, -.705, -.079, -.826, -.499},
    {.137, -1.032, -1.274, -.875, -.943, -.756, -.943, -.951, -1.482, -1.399},
    {.146, -1.037, -2.337, -2.614, -1.891, -2.307, -2.025, -2.947, -3.751, -2.574}
  };

  /** Table 3, for 2, 4, 6 and 8 neurons. */
  static final double[][] CART_POLE = {
    {-.465, .002, .002, .002, -.433, -.462, -.431, -.415, -.424, -.459},
    {-.452, .002, -.005, .002, -.440, -.463, -.423, -.452, -.408, -.439},
    {-.439, .002, .002, .002, -.432, -.464, -.456, -.417, -.447, -.467},
    {-.420, .002, .002, .002, -.419, -.453, -.436, -.454, -.426, -.460}
  };

  /** Table 4, in the order of {@link #DIFFERENT}. It lists only the portfolios. */
  static final double[][] SIMILAR = {
    {-1.043, -.774, -1.152, -.926, -1.153, -1.113},
    {-1.381, -1.129, -1.377, -1.301, -1.443, -1.425},
    {-1.375, -1.168, -1.384, -1.303, -1.439, -1.434},
    {-.779, -.750, -.694, -.527, -.839, -.841},
    {-1.062, -1.066, -1.086, -1.065, -1.200, -1.131},
    {-1.065, -1.064, -1.083, -1.061, -1.197, -1.085}
  };

  private Published() {}

  /** Our slope, and the paper's in brackets if the paper has that row. */
  static String beside(String ours, double[] column, int row) {
    if (row >= column.length) {
      return ours;
    }
    return ours
        + " ("
        + (column[row] == OPTIMAL ? "optimal" : Statistics.fixed(column[row], 2))
        + ")";
  }
}
