package dev.sluice.optimizer.branches;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The search within one branch. It tunes the numbers, and sweeps the choices that the branch leaves
 * undecided: first at the start, and then each time that the samples on the numbers have doubled.
 */
final class Branch implements Solver {
  /** A sweep's samples, as a share of those spent on the numbers so far. */
  private static final double SWEEP_SHARE = 0.25;

  /** Later sweeps must be sure, in standard errors, since a change begins the tuning anew. */
  private static final double LATER_LEAD = 2;

  private static final int FIRST_SWEEPS = 2;
  private static final int FIRST_TUNING_PER_AXIS = 8;
  private static final long MOST_SAMPLES_PER_CHOICE = 1 << 20;

  /** With nothing to tune, this many sweeps in a row without a change end the search. */
  private static final int IDLE_SWEEPS = 8;

  private final Problem problem;
  private final Function<Problem, Solver> factory;
  private final ChoiceSweep sweep;
  private double[] origin;
  private int restarts;
  private SliceSearch numbers;
  private long spent;
  private long tuned;
  private long nextSweep;
  private int sweeps;
  private int idleSweeps;
  private int open;

  /** The choices are NaN where they are undecided. */
  Branch(Problem problem, double[] choices, Function<Problem, Solver> factory) {
    this.problem = problem;
    this.factory = factory;
    Box box = problem.box();
    sweep =
        new ChoiceSweep(
            problem,
            IntStream.range(0, choices.length)
                .filter(
                    i ->
                        box.axis(i).choices() > 0
                            && Double.isNaN(choices[i])
                            && box.isActive(i, choices))
                .toArray());
    origin = new double[choices.length];
    Arrays.setAll(origin, i -> Double.isNaN(choices[i]) ? box.axis(i).start() : choices[i]);
    numbers = newSearch();
  }

  /** The samples that it has asked for. */
  long spent() {
    return spent;
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (isSweepDue(evaluationsLeft)) {
      if (open > 0) {
        return Optional.empty();
      }
      beginSweep(evaluationsLeft);
    }
    Optional<Batch> batch =
        sweep.isOver() ? numbers.ask(evaluationsLeft) : sweep.ask(evaluationsLeft);
    if (batch.isPresent()) {
      open++;
      spent += batch.get().samples();
      tuned += sweep.isOver() ? batch.get().samples() : 0;
    }
    return batch;
  }

  /** A sweep needs budget after it too, to tune the numbers for what it finds. */
  private boolean isSweepDue(long evaluationsLeft) {
    return sweep.isOver()
        && sweep.choices() > 0
        && (numbers.converged()
            ? (idleSweeps < IDLE_SWEEPS && evaluationsLeft >= sweep.choices())
            : (tuned >= nextSweep && evaluationsLeft >= Math.max(2 * sweep.choices(), tuned / 2)));
  }

  private void beginSweep(long evaluationsLeft) {
    double samples = numbers.converged() ? (double) spent : SWEEP_SHARE * (double) tuned;
    long each = (long) Math.min(samples, (double) evaluationsLeft) / sweep.choices();
    sweep.begin(
        numbers.recommendation(),
        Math.max(1, Math.min(MOST_SAMPLES_PER_CHOICE, each)),
        sweeps < FIRST_SWEEPS || numbers.converged() ? 0 : LATER_LEAD);
    sweeps++;
    idleSweeps++;
    nextSweep = Math.max(2 * tuned, (long) FIRST_TUNING_PER_AXIS * origin.length);
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    open--;
    if (sweep.isOver()) {
      numbers.tell(batch, summaries);
      return;
    }
    sweep.tell(batch, summaries);
    if (sweep.isOver() && sweep.hasChanged()) {
      origin = sweep.point();
      restarts++;
      idleSweeps = 0;
      numbers = newSearch();
    }
  }

  private SliceSearch newSearch() {
    return new SliceSearch(problem.withSeed(problem.seed() + restarts), origin, factory);
  }

  @Override
  public double[] recommendation() {
    return sweep.isOver() ? numbers.recommendation() : sweep.point().clone();
  }

  /** Its own answer with the other's numbers, unless different parameters exist in the two. */
  double[] withNumbersOf(Branch other) {
    Box box = problem.box();
    double[] own = recommendation();
    double[] theirs = other.recommendation();
    if (IntStream.range(0, own.length)
        .anyMatch(i -> box.isActive(i, own) != box.isActive(i, theirs))) {
      return own;
    }
    return IntStream.range(0, own.length)
        .mapToDouble(i -> box.axis(i).choices() > 0 ? own[i] : theirs[i])
        .toArray();
  }

  @Override
  public List<double[]> alternatives() {
    return numbers.alternatives();
  }

  @Override
  public double[] prices() {
    return numbers.prices();
  }

  @Override
  public Insight insight() {
    return numbers.insight();
  }

  @Override
  public boolean converged() {
    return numbers.converged()
        && sweep.isOver()
        && (sweep.choices() == 0 || idleSweeps >= IDLE_SWEEPS);
  }

  @Override
  public void persist(Archive archive) {
    sweep.persist(archive);
    origin = archive.vector(origin);
    restarts = archive.whole(restarts);
    if (archive.isRestoring()) {
      numbers = newSearch();
    }
    numbers.persist(archive);
    spent = archive.whole(spent);
    tuned = archive.whole(tuned);
    nextSweep = archive.whole(nextSweep);
    sweeps = archive.whole(sweeps);
    idleSweeps = archive.whole(idleSweeps);
    open = archive.whole(open);
  }
}
