package dev.sluice.engine;

import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Params;

/** Three shifts under a day's random demand. Erlang's C formula gives the share of late calls. */
final class CallCentre {
  static final String STUDY =
      """
      parameters:
        staff: {size: 3, min: 2, max: 20, type: integer, start: [9, 12, 9]}
        rule: {choices: [fifo, short-first, long-first]}
      outputs: [cost, late]
      objective: cost
      constraints: [late <= 0.2, sum(staff) <= 30]
      budget: {evaluations: 1500}
      commonSeeds: true
      """;

  private static final double[] CALLS_PER_MINUTE = {0.8, 1.6, 1.1};
  private static final double[] WAGES = {40, 40, 55};
  private static final double[] MINUTES_BY_RULE = {5.7, 5.2, 6.1};
  private static final int DEMAND_SHAPE = 50;

  private CallCentre() {}

  /** The cost and the share of late calls. */
  static double[] day(Params params, Randomness random) {
    double demand = 0;
    for (int i = 0; i < DEMAND_SHAPE; i++) {
      demand -= StrictMath.log(1 - random.uniform()) / DEMAND_SHAPE;
    }
    double[] x = params.flat();
    double minutes = MINUTES_BY_RULE[(int) x[3]];
    double cost = 0;
    double late = 0;
    for (int shift = 0; shift < 3; shift++) {
      double load = CALLS_PER_MINUTE[shift] * demand * minutes;
      cost += WAGES[shift] * x[shift];
      late += lateShare(x[shift], load, minutes) * CALLS_PER_MINUTE[shift] / 3.5;
    }
    return new double[] {cost, late};
  }

  private static double lateShare(double staff, double load, double minutes) {
    if (staff <= load) {
      return 1;
    }
    double blocked = 1;
    for (int n = 1; n <= staff; n++) {
      blocked = load * blocked / (n + load * blocked);
    }
    double waiting = staff * blocked / (staff - load * (1 - blocked));
    return waiting * StrictMath.exp((load - staff) / minutes);
  }
}
