package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Where earlier evaluations suggest to search: about their best tenth (Nomura et al. 2021). */
final class EarlierBest {
  /** Enough to see that the suggestion is plainly worse than the start. */
  static final long RACE_SAMPLES = 16;

  private static final double BEST_SHARE = 0.1;

  /** Earlier points may be narrow about an optimum that has since moved. */
  private static final double LEAST_SPREAD = 0.2;

  private EarlierBest() {}

  static Optional<Ellipsoid> of(Problem problem) {
    List<Observation> worked =
        problem.earlier().stream()
            .filter(it -> Double.isFinite(it.summary().mean()))
            .sorted(Comparator.comparingDouble(it -> it.summary().mean()))
            .toList();
    if (worked.isEmpty()) {
      return Optional.empty();
    }
    List<Observation> best = worked.subList(0, (int) Math.ceil(BEST_SHARE * worked.size()));
    double[] centre = new double[problem.dimension()];
    double[] spreads = new double[centre.length];
    for (int i = 0; i < centre.length; i++) {
      Moments along = Moments.EMPTY;
      for (Observation it : best) {
        along = along.plus(it.x()[i]);
      }
      centre[i] = along.mean();
      spreads[i] = StrictMath.hypot(Math.sqrt(along.squares() / best.size()), LEAST_SPREAD);
    }
    Ellipsoid ellipsoid = new Ellipsoid(problem.box().clip(centre), 1);
    ellipsoid.stretchEach(spreads);
    return Optional.of(ellipsoid);
  }
}
