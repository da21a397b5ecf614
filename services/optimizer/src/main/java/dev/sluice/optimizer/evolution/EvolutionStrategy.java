package dev.sluice.optimizer.evolution;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Movable;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.resampling.Contest;
import dev.sluice.optimizer.resampling.Resampling;
import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The cycle that the simple strategies share: breed, sample by the rule, select. */
abstract class EvolutionStrategy implements Solver, Movable {
  static final Option<Double> SIGMA = Option.positive("sigma", "1", "The first step size.");
  static final int MOST_POINTS = 100_000;

  final int dimension;
  final Mutation mutation;
  final Contest contest;
  private long generation;

  EvolutionStrategy(Problem problem, Resampling resampling) {
    dimension = problem.dimension();
    mutation = new Mutation(problem);
    contest = new Contest(resampling, problem);
  }

  /** Begins the contest of a generation, counted from 0. */
  abstract void breed(long generation);

  /** Takes the decided contest's totals. */
  abstract void select(List<Summary> results);

  /** Makes the next generation descend from this point alone. */
  abstract void adopt(double[] x);

  abstract double stepSize();

  /** Samples that show the value and the noise near the recommendation. */
  abstract Moments nearRecommendation();

  @Override
  public final Optional<Batch> ask(long evaluationsLeft) {
    if (!contest.isOpen() && evaluationsLeft > 0) {
      breed(generation);
    }
    return contest.ask(evaluationsLeft);
  }

  @Override
  public final void tell(Batch batch, List<Summary> summaries) {
    Optional<List<Summary>> results = contest.tell(summaries);
    if (results.isPresent()) {
      select(results.get());
      generation++;
    }
  }

  @Override
  public final Insight insight() {
    return Insight.of(nearRecommendation(), stepSize(), Math.max(1, contest.replicates()))
        .withStops(contest.stops(), 0);
  }

  @Override
  public final void moveTo(double[] x) {
    // A solver that is offered its own point keeps its population and its samples.
    if (!Arrays.equals(x, recommendation())) {
      contest.abandon();
      adopt(x.clone());
    }
  }

  final boolean hasSelected() {
    return generation > 0;
  }

  @Override
  public void persist(Archive archive) {
    mutation.persist(archive);
    contest.persist(archive);
    generation = archive.whole(generation);
  }
}
