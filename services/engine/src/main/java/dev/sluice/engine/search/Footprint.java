package dev.sluice.engine.search;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Solver;
import dev.sluice.study.Study;
import java.util.Objects;

/** About how much memory a running study takes, judged by the points that it first asks for. */
public final class Footprint {
  /**
   * An open point's element is held by the solver about four times, and for a while by the log's
   * entry and as a request's text.
   */
  private static final int BYTES_PER_ELEMENT = 10 * Double.BYTES;

  private Footprint() {}

  /** The bytes, or some number above {@code limit} without allocating all that it would take. */
  public static long of(Study study, long limit) {
    long perPoint = (long) BYTES_PER_ELEMENT * Math.max(1, study.start().length);
    long tooMany = limit / perPoint + 1;
    long budget = Objects.requireNonNullElse(study.budget().evaluations(), Solver.UNLIMITED);
    // A solver cuts its batch to the evaluations left, which makes this first look a cheap one.
    if (tooMany < budget && openPoints(study, tooMany, tooMany) >= tooMany) {
      return perPoint * tooMany;
    }
    return perPoint * openPoints(study, budget, tooMany);
  }

  private static long openPoints(Study study, long evaluations, long enough) {
    Solver solver = new Search(study).solver();
    long points = 0;
    for (long left = evaluations; left > 0 && points < enough && !solver.converged(); ) {
      Batch batch = solver.ask(left).orElse(null);
      if (batch == null) {
        break;
      }
      points += batch.probes().size();
      left -= batch.samples();
    }
    return points;
  }
}
