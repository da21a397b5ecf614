package dev.sluice.engine.ending;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Tests on fresh seeds whether the recommendation has reached {@code budget.target}. */
final class TargetCheck implements Check {
  private static final long LEAST_GAP = 15;
  private static final double GROWTH = 0.2;
  private static final long FEWEST = 24;

  private final BoundTest test;
  private double target = Double.NaN;
  private long due;

  TargetCheck(BoundTest test) {
    this.test = test;
  }

  /** The target as a cost, or NaN for none. */
  void aimAt(double cost) {
    target = cost;
    test.cancel();
  }

  @Override
  public Optional<Batch> ask(long told, long left, Supplier<double[]> guess) {
    if (!Double.isNaN(target) && !test.isRunning() && !test.isShown() && told >= due) {
      due = told + Math.max(LEAST_GAP, (long) (GROWTH * (double) told));
      test.begin(List.<double[]>of(guess.get()), target, Math.max(FEWEST, told / 5));
    }
    return test.ask(left);
  }

  @Override
  public void tell(Round round) {
    test.tell(round);
  }

  /** The point that was shown to reach the target. */
  Optional<double[]> reachedBy() {
    return test.isShown() && !Double.isNaN(target) ? Optional.of(test.point()) : Optional.empty();
  }

  @Override
  public void persist(Archive archive) {
    test.persist(archive);
    target = archive.number(target);
    due = archive.whole(due);
  }
}
