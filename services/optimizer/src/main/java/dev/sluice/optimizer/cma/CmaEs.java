package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.resampling.Contest;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Optional;

/** CMA-ES with restarts and any resampling rule, one generation at a time. */
final class CmaEs extends RestartingSolver {
  private final Contest contest;

  CmaEs(Restarts runs, Contest contest) {
    super(runs);
    this.contest = contest;
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (!contest.isOpen() && evaluationsLeft > 0) {
      // The last generation takes in what would be too little for one of its own.
      long size = evaluationsLeft < 2L * runs.population() ? evaluationsLeft : runs.population();
      List<double[]> points = runs.draw(size);
      contest.begin(points, points.size() / 2, runs.cma().generation(), runs.cma().radius());
    }
    return contest.ask(evaluationsLeft);
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    contest.tell(summaries).ifPresent(runs::close);
  }

  @Override
  public Insight insight() {
    return runs.insight(contest.replicates()).withStops(contest.stops(), 0);
  }

  @Override
  public void persist(Archive archive) {
    runs.persist(archive);
    contest.persist(archive);
  }
}
