package dev.sluice.simulators;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The cost per period of an (s, S) policy: stock that has fallen below s is filled up to S at once.
 * Demand is exponential, and unmet demand waits. A run starts in the stationary distribution, so
 * its mean is the long-run cost, which has a closed form.
 */
final class Inventory implements Model {
  private static final double MEAN_DEMAND = 100;
  private static final double ORDER_COST = 200;
  private static final double HOLDING_COST = 1;
  private static final double SHORTAGE_COST = 9;

  private final int periods;

  Inventory(int periods) {
    this.periods = periods;
  }

  /** A negative level counts as 0, and an s above S orders in every period. */
  private record Policy(double reorderAt, double fillTo) {
    static Policy of(double[] x) {
      double fillTo = Math.max(0, x[1]);
      return new Policy(Math.max(0, Math.min(x[0], fillTo)), fillTo);
    }

    double gap() {
      return fillTo - reorderAt;
    }

    double periodsPerOrder() {
      return 1 + gap() / MEAN_DEMAND;
    }
  }

  @Override
  public double sample(double[] x, long seed) {
    Policy policy = Policy.of(x);
    Dice dice = new Dice(seed);
    double used = policy.gap() * dice.uniform();
    double stock = policy.fillTo() - (dice.uniform() * policy.periodsPerOrder() < 1 ? 0 : used);
    double cost = 0;
    for (int period = 0; period < periods; period++) {
      stock -= MEAN_DEMAND * dice.exponential();
      cost += stock > 0 ? HOLDING_COST * stock : -SHORTAGE_COST * stock;
      if (stock < policy.reorderAt()) {
        cost += ORDER_COST;
        stock = policy.fillTo();
      }
    }
    return cost / periods;
  }

  /** The expected cost between two orders, over the expected time between them. */
  @Override
  public OptionalDouble trueMean(double[] x) {
    Policy policy = Policy.of(x);
    double s = policy.reorderAt();
    double stocked = s - MEAN_DEMAND + policy.gap() * (s + policy.gap() / 2) / MEAN_DEMAND;
    double missing = MEAN_DEMAND * StrictMath.exp(-s / MEAN_DEMAND);
    double cycle = ORDER_COST + HOLDING_COST * (stocked + missing) + SHORTAGE_COST * missing;
    return OptionalDouble.of(cycle / policy.periodsPerOrder());
  }

  @Override
  public OptionalDouble bestMean() {
    return trueMean(optimum().orElseThrow());
  }

  @Override
  public Optional<double[]> optimum() {
    double gap = Math.sqrt(2 * ORDER_COST * MEAN_DEMAND / HOLDING_COST);
    double odds = (HOLDING_COST + SHORTAGE_COST) / (HOLDING_COST * (1 + gap / MEAN_DEMAND));
    double s = MEAN_DEMAND * StrictMath.log(odds);
    return Optional.of(new double[] {s, s + gap});
  }
}
