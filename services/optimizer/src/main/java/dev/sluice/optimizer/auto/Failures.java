package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.Pair.Side;
import java.util.List;

/**
 * Gives pairs with failed samples a meaning. Failures that strike anywhere are left out. Those that
 * belong to a place count as a value worse than its neighbours', which drives the search away.
 */
final class Failures {
  private Failures() {}

  /** Pairs with a value on both sides. */
  static List<Pair> resolved(List<Pair> pairs, Frame frame) {
    if (pairs.stream().allMatch(pair -> pair.plus().failed() + pair.minus().failed() == 0)) {
      return pairs;
    }
    double[] values = Pair.sortedValues(pairs);
    if (values.length == 0 || (areSporadic(pairs) && !areOneSided(pairs, frame))) {
      return pairs.stream().filter(pair -> Double.isFinite(pair.even())).toList();
    }
    double high = values[values.length * 9 / 10];
    double spread = high - values[values.length / 10];
    double penalty = high + (spread > 0 ? spread : Math.abs(high) + 1);
    return pairs.stream()
        .map(
            pair ->
                new Pair(
                    penalized(pair.plus(), penalty),
                    penalized(pair.minus(), penalty),
                    pair.noise(),
                    pair.replicates(),
                    pair.batch()))
        .toList();
  }

  /** Whether points that fail also succeed, as far as the repeated ones show. */
  private static boolean areSporadic(List<Pair> pairs) {
    List<Side> repeated =
        Pair.sides(pairs.stream().filter(pair -> pair.replicates() > 1).toList()).toList();
    long sometimes =
        repeated.stream().filter(side -> side.failed() > 0 && side.failed() < 1).count();
    return 3 * sometimes > repeated.stream().filter(side -> side.failed() == 1).count();
  }

  private static boolean areOneSided(List<Pair> pairs, Frame frame) {
    Pull pull = new Pull(frame.dimension());
    for (Pair pair : pairs) {
      pull.add(
          pair.plus().failed() - pair.minus().failed(),
          Vectors.plus(
              frame.coordinates(pair.plus().x()), -1, frame.coordinates(pair.minus().x())));
    }
    return pull.credit() > 0.5;
  }

  private static Side penalized(Side side, double penalty) {
    double value =
        side.failed() == 1
            ? penalty
            : side.value() + side.failed() * Math.max(0, penalty - side.value());
    return new Side(side.x(), value, 0);
  }
}
