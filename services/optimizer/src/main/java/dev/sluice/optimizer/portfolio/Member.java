package dev.sluice.optimizer.portfolio;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Movable;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One solver of a portfolio, with the old recommendations that selections will compare. */
final class Member implements Persistent {
  /** Under a very strong lag, a leader passes more marks than any budget could select on. */
  private static final int MOST_KEPT = 1024;

  private record Past(long evaluations, double[] x) {}

  private final String name;
  private final Function<Problem, Solver> factory;
  private final Problem problem;
  private final Schedule schedule;
  private final Deque<Past> past = new ArrayDeque<>();
  private Solver solver;
  private double[] start;
  private long seed;
  private long asked;
  private long spent;
  private long nextMark;

  Member(String name, Function<Problem, Solver> factory, Problem problem, Schedule schedule) {
    this.name = name;
    this.factory = factory;
    this.problem = problem;
    this.schedule = schedule;
    start = problem.box().start();
    seed = problem.seed();
    solver = create();
  }

  /** The evaluations that it has asked for, open ones included. */
  long asked() {
    return asked;
  }

  Optional<Batch> ask(long evaluationsLeft) {
    if (evaluationsLeft < 1 || solver.converged()) {
      return Optional.empty();
    }
    Optional<Batch> batch = solver.ask(evaluationsLeft);
    asked += batch.map(Batch::samples).orElse(0L);
    return batch;
  }

  void tell(Batch batch, List<Summary> summaries) {
    solver.tell(batch, summaries);
    spent += batch.samples();
    if (spent >= nextMark && past.size() < MOST_KEPT) {
      past.add(new Past(spent, solver.recommendation()));
      nextMark = schedule.laggedBeyond(spent);
    }
  }

  double[] recommendation() {
    return solver.recommendation();
  }

  /** Its first recommendation after that many evaluations. Older ones are forgotten. */
  double[] recommendationAfter(long evaluations) {
    past.removeIf(old -> old.evaluations() < evaluations);
    return past.isEmpty() ? solver.recommendation() : past.element().x();
  }

  /** A solver that cannot be moved starts afresh from the point. */
  void receive(double[] x) {
    if (solver instanceof Movable movable) {
      movable.moveTo(x);
    } else {
      start = x;
      seed = new Randomness(seed).seed();
      solver = create();
    }
  }

  Insight insight() {
    return solver.insight();
  }

  Insight.Member standing(boolean leading) {
    return new Insight.Member(name, spent, leading);
  }

  @Override
  public void persist(Archive archive) {
    start = archive.vector(start);
    seed = archive.whole(seed);
    if (archive.isRestoring()) {
      solver = create();
    }
    solver.persist(archive);
    asked = archive.whole(asked);
    spent = archive.whole(spent);
    nextMark = archive.whole(nextMark);
    archive.each(
        past,
        () -> new Past(0, new double[0]),
        old -> new Past(archive.whole(old.evaluations()), archive.vector(old.x())));
  }

  private Solver create() {
    return factory.apply(problem.withBox(problem.box().startingAt(start)).withSeed(seed));
  }
}
