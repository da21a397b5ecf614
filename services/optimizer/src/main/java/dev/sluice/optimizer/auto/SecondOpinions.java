package dev.sluice.optimizer.auto;

import static java.util.Objects.requireNonNull;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.Refinement.Role;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When the search has settled with most of the budget left, tries again from other starts, races
 * each answer against the leader's, and goes on with the best. More samples refine a local minimum
 * but never leave it. It stops asking once another search has come to the leader's place.
 */
final class SecondOpinions implements Solver {
  private static final int MOST_RIVALS = 6;

  /** No rival starts once this share of the budget is spent. */
  private static final double LATEST_SHARE = 0.3;

  /** A search this wide, in first radii, sees enough of the box by itself. */
  private static final double NARROW = 0.4;

  // Each side of a race gets this share of the samples spent so far, up to a limit.
  private static final double RACE_SHARE = 0.01;
  private static final long MOST_RACE_SAMPLES = 50;
  private static final long FEWEST_RACE_SAMPLES = 4;

  /** Few, because a rival that wins by luck is about as good. */
  private static final double WINNING_ERRORS = 2;

  private enum Turn {
    LEADER,
    RIVAL,
    RACE
  }

  private final Problem problem;
  private final double width;
  private Turn turn = Turn.LEADER;
  private Refinement leader;
  private @Nullable Refinement rival;
  private int leaderNumber;
  private int rivals;
  private boolean confirmed;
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
    if (open > 0 && isTurnOver()) {
      return Optional.empty();
    }
    Optional<Batch> batch =
        switch (turn) {
          case LEADER -> leader.ask(evaluationsLeft);
          case RIVAL -> rival().ask(evaluationsLeft);
          case RACE -> race(evaluationsLeft);
        };
    if (batch.isPresent()) {
      open++;
      left = evaluationsLeft - batch.get().samples();
    }
    return batch;
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    switch (turn) {
      case LEADER -> leader.tell(batch, summaries);
      case RIVAL -> rival().tell(batch, summaries);
      case RACE -> judge(summaries.get(0), summaries.get(1));
    }
    spent += batch.samples();
    if (--open == 0 && isTurnOver()) {
      nextTurn();
    }
  }

  private boolean isTurnOver() {
    return switch (turn) {
      case LEADER ->
          !confirmed
              && rivals < MOST_RIVALS
              && (double) spent < LATEST_SHARE * (double) (spent + left)
              && leader.isSettled()
              && leader.insight().stepSize() < NARROW;
      case RIVAL -> leader.isJoinedBy(rival()) || rival().isSettled() || spent >= rivalEnd;
      case RACE -> true;
    };
  }

  private void nextTurn() {
    if (turn == Turn.LEADER) {
      rival = attempt(++rivals);
      rivalEnd = spent + spent * 5 / 4 / rivals;
      turn = Turn.RIVAL;
    } else if (turn == Turn.RIVAL && !leader.isJoinedBy(rival())) {
      turn = Turn.RACE;
    } else {
      confirmed = turn == Turn.RIVAL;
      rival = null;
      turn = Turn.LEADER;
    }
  }

  private Optional<Batch> race(long evaluationsLeft) {
    long wanted =
        (long) Vectors.clamp(RACE_SHARE * (double) spent, FEWEST_RACE_SAMPLES, MOST_RACE_SAMPLES);
    long samples = Math.min(wanted, evaluationsLeft / 2);
    return samples < 1
        ? Optional.empty()
        : Optional.of(
            Batch.comparing(List.of(leader.recommendation(), rival().recommendation()), samples));
  }

  private void judge(Summary ofLeader, Summary ofRival) {
    Moments losses = ofRival.differences();
    if (ofRival.failures() <= ofLeader.failures()
        && losses.mean() + WINNING_ERRORS * losses.standardError() < 0) {
      leader = rival();
      leaderNumber = rivals;
    }
  }

  private Refinement rival() {
    return requireNonNull(rival);
  }

  /** The funnel can mislead, so every other rival does without it. */
  private Refinement attempt(int number) {
    if (number == 0) {
      return new Refinement(problem, width, Role.FUNNELLED);
    }
    Randomness random = new Randomness(problem.seed() + number);
    Box from =
        problem
            .box()
            .startingAt(
                Vectors.plus(problem.box().start(), 1, random.gaussians(problem.dimension())));
    return new Refinement(
        problem.withBox(from).withSeed(random.seed()),
        1,
        number % 2 == 0 ? Role.FUNNELLED : Role.DIRECT);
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
    turn = archive.choice(turn);
    leaderNumber = archive.whole(leaderNumber);
    rivals = archive.whole(rivals);
    confirmed = archive.flag(confirmed);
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
