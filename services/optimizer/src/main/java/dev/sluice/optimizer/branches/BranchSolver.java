package dev.sluice.optimizer.branches;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Capability;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Gives each combination of unordered choices a search of its own, and drops them by successive
 * halving (Karnin, Koren and Somekh 2013). In a round the remaining branches tune their numbers on
 * equal budgets, and then their answers are compared on fresh samples.
 */
public final class BranchSolver implements Solver {
  /** Of the budget, for all rounds together. The winner has the rest. */
  private static final double ROUNDS_SHARE = 0.5;

  /** Of a round, for its comparison. */
  private static final double COMPARISON_SHARE = 0.25;

  /** The budget that affords one more branch, for each numeric axis and two more. */
  private static final int SAMPLES_PER_BRANCH = 12;

  /** The samples that each point must get, if branches are to try each other's numbers. */
  private static final long FEWEST_TO_EXCHANGE = 6;

  private static final int MOST_BRANCHES = 128;

  /** What the rounds plan with, for each axis, when only time limits the study. */
  private static final long UNCAPPED_BUDGET_PER_AXIS = 1000;

  private static final long UNCAPPED_FROM = 1_000_000_000;
  private static final int COMPARISON = -1;

  private final Problem problem;
  private final Function<Problem, Solver> factory;
  private final ChoiceComparison comparison;
  private final List<Branch> branches = new ArrayList<>();

  /** Indices of branches, best first. The first {@code remaining} still search. */
  private final List<Integer> standing = new ArrayList<>();

  /** For each open batch, its branch or {@link #COMPARISON}. */
  private final Deque<Integer> owners = new ArrayDeque<>();

  /** 0 until the first question shows the budget. */
  private long budget;

  private int remaining;
  private long allowance;
  private boolean comparing;

  /** The factory makes the search of a box without unordered choices. */
  public BranchSolver(Problem problem, Function<Problem, Solver> factory) {
    this.problem = problem;
    this.factory = factory;
    comparison = new ChoiceComparison(problem);
  }

  /** What it asks depends on the factory's search, so it takes that one's revision. */
  public static SolverType type(int revision, Function<Problem, Solver> factory) {
    return new SolverType(
            "branches",
            revision,
            "Tunes the numbers for each combination of choices, and drops the worse half in rounds.",
            "Karnin, Koren and Somekh 2013; see docs/search-space.md",
            "Unordered choices, and more than a few hundred evaluations.",
            List.of(),
            (problem, options) -> new BranchSolver(problem, factory))
        .handling(Capability.CHOICES, Capability.LINEAR_CONSTRAINTS, Capability.OUTPUT_CONSTRAINTS);
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (evaluationsLeft < 1) {
      return Optional.empty();
    }
    if (budget == 0) {
      budget =
          evaluationsLeft < UNCAPPED_FROM
              ? evaluationsLeft
              : UNCAPPED_BUDGET_PER_AXIS * problem.dimension();
      createBranches();
      IntStream.range(0, branches.size()).forEach(standing::add);
      beginRound(branches.size());
    }
    Optional<Batch> batch = comparing ? Optional.empty() : askBranches(evaluationsLeft);
    if (batch.isPresent() || remaining == 1) {
      return batch;
    }
    if (!comparing && owners.isEmpty() && evaluationsLeft >= remaining) {
      beginComparison(evaluationsLeft);
    }
    batch = comparing ? comparison.ask(evaluationsLeft) : Optional.empty();
    batch.ifPresent(unused -> owners.add(COMPARISON));
    return batch;
  }

  private Optional<Batch> askBranches(long evaluationsLeft) {
    List<Integer> neediestFirst =
        standing.subList(0, remaining).stream()
            .sorted(Comparator.comparingLong(it -> branches.get(it).spent()))
            .toList();
    for (int index : neediestFirst) {
      Branch branch = branches.get(index);
      Optional<Batch> batch =
          remaining == 1 || branch.spent() < allowance
              ? branch.ask(evaluationsLeft)
              : Optional.empty();
      if (batch.isPresent()) {
        owners.add(index);
        return batch;
      }
    }
    return Optional.empty();
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    int owner = owners.remove();
    if (owner != COMPARISON) {
      branches.get(owner).tell(batch, summaries);
      return;
    }
    comparison.tell(batch, summaries);
    if (comparison.isOver()) {
      List<Integer> ranked =
          comparison.ranking().stream().map(it -> standing.get(it % remaining)).distinct().toList();
      IntStream.range(0, remaining).forEach(rank -> standing.set(rank, ranked.get(rank)));
      comparing = false;
      beginRound((remaining + 1) / 2);
    }
  }

  private void createBranches() {
    long numeric =
        IntStream.range(0, problem.dimension())
            .filter(i -> problem.box().axis(i).choices() == 0)
            .count();
    double affordable = (double) budget / (double) (SAMPLES_PER_BRANCH * (numeric + 2));
    Randomness seeds = new Randomness(problem.seed());
    for (double[] choices :
        Branching.of(problem.box(), (int) Vectors.clamp(affordable, 1, MOST_BRANCHES))) {
      branches.add(new Branch(problem.withSeed(seeds.seed()), choices, factory));
    }
  }

  private void beginRound(int count) {
    remaining = count;
    allowance += (long) ((1 - COMPARISON_SHARE) * roundBudget() / count);
  }

  /**
   * Branches that have nothing to tune leave their part of the round to the comparison. At a limit
   * a short search leaves its answer's margin to chance, so each also tries the others' numbers.
   */
  private void beginComparison(long evaluationsLeft) {
    List<Branch> rivals = standing.subList(0, remaining).stream().map(branches::get).toList();
    double share = rivals.stream().allMatch(Branch::converged) ? 1 : COMPARISON_SHARE;
    long samples = (long) (share * roundBudget());
    List<double[]> points = new ArrayList<>();
    List<double[]> prices = new ArrayList<>();
    boolean exchanging =
        rivals.stream().anyMatch(it -> Arrays.stream(it.prices()).anyMatch(price -> price > 0))
            && Math.min(samples, evaluationsLeft) >= FEWEST_TO_EXCHANGE * remaining * remaining;
    // Entry i belongs to rival i modulo their number.
    for (int shift = 0; shift < (exchanging ? remaining : 1); shift++) {
      for (int i = 0; i < remaining; i++) {
        Branch own = rivals.get(i);
        Branch other = rivals.get((i + shift) % remaining);
        points.add(shift == 0 ? own.recommendation() : own.withNumbersOf(other));
        prices.add(lower(own.prices(), other.prices()));
      }
    }
    comparison.begin(points, samples);
    comparison.price(prices);
    comparing = true;
  }

  private static double[] lower(double[] one, double[] other) {
    return IntStream.range(0, Math.min(one.length, other.length))
        .mapToDouble(i -> Math.min(one[i], other[i]))
        .toArray();
  }

  private double roundBudget() {
    int rounds = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(branches.size() - 1));
    return ROUNDS_SHARE * (double) budget / rounds;
  }

  private Branch leader() {
    return branches.get(standing.get(0));
  }

  @Override
  public double[] recommendation() {
    return budget == 0 ? problem.box().start() : leader().recommendation();
  }

  @Override
  public List<double[]> alternatives() {
    List<double[]> others = new ArrayList<>(budget == 0 ? List.of() : leader().alternatives());
    if (branches.size() > 1) {
      others.add(branches.get(standing.get(1)).recommendation());
    }
    return others;
  }

  @Override
  public List<String> notes() {
    return branches.size() < 2
        ? List.of()
        : List.of(
            "The search tuned "
                + branches.size()
                + " combinations of choices, and went on with the best.");
  }

  @Override
  public Insight insight() {
    return budget == 0 ? new Insight(Double.NaN, Double.NaN, Double.NaN, 1, 1) : leader().insight();
  }

  @Override
  public boolean converged() {
    return remaining == 1 && leader().converged();
  }

  @Override
  public void persist(Archive archive) {
    budget = archive.whole(budget);
    if (archive.isRestoring()) {
      branches.clear();
      if (budget > 0) {
        createBranches();
      }
    }
    branches.forEach(branch -> branch.persist(archive));
    comparison.persist(archive);
    archive.each(standing, () -> 0, it -> archive.whole(it.intValue()));
    archive.each(owners, () -> 0, it -> archive.whole(it.intValue()));
    remaining = archive.whole(remaining);
    allowance = archive.whole(allowance);
    comparing = archive.flag(comparing);
  }
}
