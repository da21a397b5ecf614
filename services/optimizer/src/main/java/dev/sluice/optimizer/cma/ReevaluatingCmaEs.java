package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Optional;

/** What the three variants of Dinu (2024) share: generations of M samples a point, in a budget. */
final class ReevaluatingCmaEs extends RestartingSolver {
  /** Under a time budget alone, the plan is for this many evaluations, then ten times more. */
  private static final long FIRST_HORIZON = 10_000;

  private final Reevaluation reevaluation;
  private final double largestShare;
  private long spent;
  private long replicates = 1;

  /** One point never gets more than {@code largestShare} of the budget. */
  ReevaluatingCmaEs(Restarts runs, Reevaluation reevaluation, double largestShare) {
    super(runs);
    this.reevaluation = reevaluation;
    this.largestShare = largestShare;
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    // The last generation takes in what would be too little for one of its own: as more points
    // while they have one sample each, and otherwise as more samples.
    boolean last = evaluationsLeft < 2L * probes(runs.population());
    int points = last ? (int) evaluationsLeft : runs.population();
    while (points >= 2 && probes(points) > evaluationsLeft) {
      points--;
    }
    // A few leftover points would only blur what whole generations have found.
    if (!runs.open().isEmpty() || points < 2 || (spent > 0 && points < runs.population())) {
      return Optional.empty();
    }
    long budget = budget(evaluationsLeft);
    double wanted =
        Math.min(reevaluation.replicates(spent, budget), largestShare * (double) budget);
    replicates = Math.max(1, Math.round(wanted));
    long affordable = evaluationsLeft / probes(points);
    if (affordable / 2 < replicates) {
      replicates = affordable;
    }
    Batch batch = reevaluation.batch(runs.cma(), runs.draw(points), replicates);
    spent += batch.samples();
    return Optional.of(batch);
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    reevaluation.learn(runs, summaries, replicates);
  }

  @Override
  public Insight insight() {
    return runs.insight(replicates);
  }

  @Override
  public void persist(Archive archive) {
    runs.persist(archive);
    reevaluation.persist(archive);
    spent = archive.whole(spent);
    replicates = archive.whole(replicates);
  }

  private int probes(int points) {
    return points + reevaluation.extraProbes(points);
  }

  private long budget(long evaluationsLeft) {
    if (evaluationsLeft < UNLIMITED / 2) {
      return spent + evaluationsLeft;
    }
    long horizon = FIRST_HORIZON;
    while (horizon <= spent) {
      horizon *= 10;
    }
    return horizon;
  }
}
