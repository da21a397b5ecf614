package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * When the search has settled in a narrow valley with most of the budget left, tries again from
 * other starts and goes on with the best. More samples refine a local minimum but never leave it.
 */
final class SecondOpinions implements Solver {
  private static final int MOST_RIVALS = 3;

  /** No rival starts once this share of the budget is spent. */
  private static final double LATEST_SHARE = 0.22;

  /** A search this wide, in first radii, sees enough of the box by itself. */
  private static final double NARROW = 0.1;

  private static final double WINNING_ERRORS = 3;

  private final Problem problem;
  private final double width;
  private Refinement leader;
  private @Nullable Refinement rival;
  private int leaderNumber;
  private int rivals;
  private long open;
  private long spent;
  private long left;
  private long rivalEnd;

  SecondOpinions(Problem problem, double width) {
    this.problem = problem;
    this.width = width;
    leader = attempt(0);
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    Optional<Batch> batch =
        open > 0 && wantsChange() ? Optional.empty() : current().ask(evaluationsLeft);
    if (batch.isPresent()) {
      open++;
      left = evaluationsLeft - batch.get().samples();
    }
    return batch;
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    current().tell(batch, summaries);
    spent += batch.samples();
    if (--open > 0 || !wantsChange()) {
      return;
    }
    if (rival == null) {
      rival = attempt(++rivals);
      rivalEnd = spent + spent * 5 / 4 / rivals;
      return;
    }
    if (beats(rival.insight(), leader.insight())) {
      leader = rival;
      leaderNumber = rivals;
    }
    rival = null;
  }

  private boolean wantsChange() {
    if (rival != null) {
      return rival.isSettled() || spent >= rivalEnd;
    }
    return rivals < MOST_RIVALS
        && (double) spent < LATEST_SHARE * (double) (spent + left)
        && leader.isSettled()
        && leader.insight().stepSize() < NARROW;
  }

  private static boolean beats(Insight rival, Insight leader) {
    // A centre's few samples can agree by luck, so the error is at least half a sample's.
    double error =
        Math.max(leader.noise() / 2, FastMath.hypot(rival.uncertainty(), leader.uncertainty()));
    return rival.estimate() + WINNING_ERRORS * error < leader.estimate();
  }

  private Refinement current() {
    return rival == null ? leader : rival;
  }

  private Refinement attempt(int number) {
    if (number == 0) {
      return new Refinement(problem, width, false);
    }
    Randomness random = new Randomness(problem.seed() + number);
    Box from =
        problem
            .box()
            .startingAt(
                Vectors.plus(problem.box().start(), 1, random.gaussians(problem.dimension())));
    return new Refinement(problem.withBox(from).withSeed(random.seed()), 1, false);
  }

  @Override
  public double[] recommendation() {
    return leader.recommendation();
  }

  @Override
  public Insight insight() {
    return leader.insight();
  }

  @Override
  public void persist(Archive archive) {
    leaderNumber = archive.whole(leaderNumber);
    rivals = archive.whole(rivals);
    if (archive.isRestoring()) {
      leader = attempt(leaderNumber);
    }
    leader.persist(archive);
    rival = archive.optional(rival, () -> attempt(rivals));
    open = archive.whole(open);
    spent = archive.whole(spent);
    left = archive.whole(left);
    rivalEnd = archive.whole(rivalEnd);
  }
}
