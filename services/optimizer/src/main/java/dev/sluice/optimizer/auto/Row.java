package dev.sluice.optimizer.auto;

/**
 * Half the difference or half the sum of a pair, as one observation of the regression.
 *
 * @param odd whether it is the difference
 * @param noise the value's variance as the replicates show it, or NaN
 */
record Row(double[] terms, double value, boolean odd, double noise, Place place) {

  /**
   * Where a pair lies, in the frame's coordinates.
   *
   * @param arm the offset from the pair's middle to its first point
   * @param radius the root mean square of the two points' radii
   * @param height how far the pair's mean value lies above the window's low ones
   * @param weight 1 inside the window, fading to 0 beyond it
   */
  record Place(
      double[] middle,
      double[] arm,
      double radius,
      double height,
      long replicates,
      double weight) {}
}
