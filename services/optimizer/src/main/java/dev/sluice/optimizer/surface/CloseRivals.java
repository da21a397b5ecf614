package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lattice points that are worth comparing with a pivot on common seeds. A few such samples fix
 * a difference, and then the pivot's own samples tell the level of them all.
 */
final class CloseRivals {
  private static final int MOST = 2;
  private static final double OPTIMISM = 2;

  /** A difference is known well enough at this share of the error in the pivot's level. */
  private static final double KNOWN_SHARE = 0.8;

  private CloseRivals() {}

  /** Neighbours that cost no more than the answer and may be feasible, the likeliest first. */
  static double[][] of(
      Box box, LocalModels models, Scalarization aim, double[] pivot, double[] answer) {
    double mostCost = aim.value(models.costs(answer)) + 0.1 * models.scale(0);
    List<double[]> near = new ArrayList<>(LatticeSearch.neighbours(box, pivot));
    near.add(answer);
    List<double[]> rivals = new ArrayList<>();
    near.stream()
        .filter(x -> aim.value(models.costs(x)) <= mostCost)
        .filter(x -> models.violation(x, -OPTIMISM) == 0 && isInDoubt(models, x, pivot))
        .sorted(Comparator.comparingDouble(x -> models.violation(x, OPTIMISM)))
        .forEachOrdered(
            x -> {
              if (rivals.size() < MOST && rivals.stream().noneMatch(it -> Arrays.equals(it, x))) {
                rivals.add(x);
              }
            });
    return rivals.toArray(double[][]::new);
  }

  private static boolean isInDoubt(LocalModels models, double[] x, double[] pivot) {
    double[] u = models.region().local(x);
    double[] base = models.region().local(pivot);
    return IntStream.range(models.criteria().objectives(), models.criteria().count())
        .mapToObj(models.models()::get)
        .anyMatch(
            it ->
                it.at(u).plusErrors(OPTIMISM) > 0
                    && it.differenceError(u, base) > KNOWN_SHARE * it.at(base).error());
  }
}
