package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** CMA-ES with restarts, one generation at a time. */
final class CmaEs implements Solver {
  private final Randomness random;
  private final Restarts runs;
  private final List<Candidate> open = new ArrayList<>();

  CmaEs(Problem problem, Restarts runs) {
    random = new Randomness(problem.seed());
    this.runs = runs;
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (!open.isEmpty() || evaluationsLeft < 1) {
      return Optional.empty();
    }
    // The last generation takes in what would be too little for one of its own.
    long count = evaluationsLeft < 2L * runs.population() ? evaluationsLeft : runs.population();
    for (int k = 0; k < count; k++) {
      open.add(runs.cma().sample(random));
    }
    return Optional.of(Batch.comparing(open.stream().map(Candidate::x).toList(), 1));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    runs.cma().update(Arrays.stream(Ranking.bestFirst(summaries)).mapToObj(open::get).toList());
    runs.review(summaries, random);
    open.clear();
  }

  @Override
  public double[] recommendation() {
    return runs.recommendation();
  }

  @Override
  public Insight insight() {
    Moments means = runs.recentMeans();
    return new Insight(means.mean(), means.standardError(), Double.NaN, runs.cma().radius(), 1);
  }

  @Override
  public void persist(Archive archive) {
    random.persist(archive);
    runs.persist(archive);
    archive.each(open, () -> Candidate.BLANK, candidate -> candidate.persisted(archive));
  }
}
