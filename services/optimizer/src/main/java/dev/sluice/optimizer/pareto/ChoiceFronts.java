package dev.sluice.optimizer.pareto;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Slice;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverException;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.branches.Branching;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.surface.LocalSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A front over unordered choices. Each combination gets a front of its own on an equal budget. Then
 * only those go on that have a point which no other combination dominates.
 */
final class ChoiceFronts implements Solver {
  private static final int MOST_COMBINATIONS = 32;
  private static final int MOST_POINTS = 12;
  private static final double EQUAL_SHARE = 0.5;

  /** What the equal share is of, for each combination, when only time limits the study. */
  private static final long UNCAPPED_BUDGET = 20_000;

  private final Box box;
  private final List<CombinationFront> fronts = new ArrayList<>();
  private final long[] spent;

  /** The front whose batch is open, or -1. */
  private int asked = -1;

  private record CombinationFront(
      ParetoSolver solver, UnaryOperator<double[]> lift, UnaryOperator<double[]> part) {}

  /** A search's answer in the whole box, with what its models say of it. */
  private record Proposal(int front, double[] x, LocalSearch search) {}

  ChoiceFronts(Problem problem) {
    box = problem.box();
    Randomness seeds = new Randomness(problem.seed());
    for (double[] choices : Branching.of(box, MOST_COMBINATIONS)) {
      int[] free =
          IntStream.range(0, choices.length)
              .filter(i -> Double.isNaN(choices[i]) && box.isActive(i, choices))
              .toArray();
      if (Arrays.stream(free).anyMatch(i -> box.axis(i).choices() > 0)) {
        throw new SolverException(
            "several objectives work with up to "
                + MOST_COMBINATIONS
                + " combinations of unordered choices; give some of them ordered: true");
      }
      double[] through = box.start();
      Arrays.setAll(through, i -> Double.isNaN(choices[i]) ? box.axis(i).start() : choices[i]);
      Slice slice = new Slice(box, free, through);
      Problem own = problem.withSeed(seeds.seed()).withEarlier(List.of());
      // Without any number, an axis that has no effect lets the same solver sample the one point.
      fronts.add(
          free.length == 0
              ? new CombinationFront(
                  new ParetoSolver(own.withBox(Box.cube(-1, 1, new double[1]))),
                  x -> box.snap(through),
                  x -> new double[1])
              : new CombinationFront(
                  new ParetoSolver(own.withBox(slice.box())), slice::lift, slice::part));
    }
    spent = new long[fronts.size()];
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (asked >= 0 || evaluationsLeft < 1) {
      return Optional.empty();
    }
    long total = Arrays.stream(spent).sum();
    boolean equal =
        (double) total
            < EQUAL_SHARE
                * (double) Math.min(total + evaluationsLeft, UNCAPPED_BUDGET * spent.length);
    List<Integer> leading =
        equal ? List.of() : undominated(1).stream().map(Proposal::front).distinct().toList();
    List<Integer> going =
        leading.isEmpty() ? IntStream.range(0, spent.length).boxed().toList() : leading;
    int next = going.stream().min(Comparator.comparingLong(it -> spent[it])).orElseThrow();
    CombinationFront front = fronts.get(next);
    Optional<Batch> batch =
        front.solver.ask(Math.max(evaluationsLeft / going.size(), Math.min(evaluationsLeft, 8)));
    asked = batch.isPresent() ? next : -1;
    return batch.map(it -> it.mapped(front.lift));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    fronts.get(asked).solver.tell(batch.mapped(fronts.get(asked).part), summaries);
    spent[asked] += batch.samples();
    asked = -1;
  }

  @Override
  public double[] recommendation() {
    CombinationFront leader = leader();
    return leader.lift.apply(leader.solver.recommendation());
  }

  /** Thins the undominated points by dropping, each time, one of the two that lie closest. */
  @Override
  public List<double[]> front() {
    List<Proposal> kept = new ArrayList<>(undominated(0));
    if (kept.isEmpty()) {
      return List.of(recommendation());
    }
    double[] extents = new double[kept.get(0).search.costs().length];
    Arrays.setAll(
        extents,
        k -> {
          DoubleSummaryStatistics costs =
              kept.stream().mapToDouble(it -> it.search.costs()[k]).summaryStatistics();
          return Math.max(Double.MIN_NORMAL, costs.getMax() - costs.getMin());
        });
    while (kept.size() > MOST_POINTS) {
      kept.remove(
          kept.stream()
              .min(Comparator.comparingDouble(it -> isolation(it, kept, extents)))
              .orElseThrow());
    }
    return kept.stream().map(Proposal::x).toList();
  }

  /** The distance to the nearest point, and a little of that to the next, which spares the ends. */
  private static double isolation(Proposal point, List<Proposal> all, double[] extents) {
    double[] distances =
        all.stream()
            .map(it -> Vectors.plus(it.search.costs(), -1, point.search.costs()))
            .mapToDouble(
                gap ->
                    IntStream.range(0, gap.length)
                        .mapToDouble(k -> Math.abs(gap[k]) / extents[k])
                        .max()
                        .orElseThrow())
            .sorted()
            .toArray();
    return distances[1] + distances[2] / 2;
  }

  /** Different points that seem feasible, and that none beats by this many standard errors. */
  private List<Proposal> undominated(double errors) {
    List<Proposal> all = new ArrayList<>();
    for (int i = 0; i < fronts.size(); i++) {
      for (LocalSearch search : fronts.get(i).solver.searches()) {
        double[] x = fronts.get(i).lift.apply(search.answer());
        if (search.isModelled()
            && search.seemsFeasible()
            && all.stream().noneMatch(it -> Arrays.equals(it.x, x))) {
          all.add(new Proposal(i, x, search));
        }
      }
    }
    return all.stream()
        .filter(it -> all.stream().noneMatch(other -> beats(other.search, it.search, errors)))
        .toList();
  }

  private static boolean beats(LocalSearch one, LocalSearch other, double errors) {
    double[] leads =
        IntStream.range(0, one.costs().length)
            .mapToDouble(
                k -> other.predicted(k).plusErrors(-errors) - one.predicted(k).plusErrors(errors))
            .toArray();
    return Arrays.stream(leads).allMatch(lead -> lead >= 0)
        && Arrays.stream(leads).anyMatch(lead -> lead > 0);
  }

  /** The combination that has had the most samples. */
  private CombinationFront leader() {
    return fronts.get(
        IntStream.range(0, spent.length)
            .boxed()
            .max(Comparator.comparingLong(it -> spent[it]))
            .orElseThrow());
  }

  @Override
  public Insight insight() {
    return leader().solver.insight();
  }

  @Override
  public void persist(Archive archive) {
    fronts.forEach(front -> front.solver.persist(archive));
    Arrays.setAll(spent, i -> archive.whole(spent[i]));
    asked = archive.whole(asked);
  }
}
