package dev.sluice.engine.ending;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Tests on fresh seeds whether the last three quarters of the search have changed the mean by less
 * than {@code budget.tolerance}. If regret falls like 1/√n or faster, less than that is left.
 */
final class ToleranceCheck implements Check {
  private static final double GROWTH = 1.6;

  /** 1.6³ ≈ 4. */
  private static final int STEPS_BACK = 3;

  private static final long FEWEST = 48;

  private final BoundTest test;
  private final double[] start;
  private final List<double[]> earlier = new ArrayList<>();
  private double tolerance = Double.NaN;
  private long due;

  ToleranceCheck(BoundTest test, double[] start) {
    this.test = test;
    this.start = start;
    due = 20 + 5L * start.length;
  }

  /** NaN for none. */
  void tolerate(double difference) {
    tolerance = difference;
    test.cancel();
  }

  @Override
  public Optional<Batch> ask(long told, long left, Supplier<double[]> guess) {
    if (!Double.isNaN(tolerance) && !test.isRunning() && !test.isShown() && told >= due) {
      due = (long) (GROWTH * (double) told);
      double[] now = guess.get();
      earlier.add(now);
      if (earlier.size() > STEPS_BACK) {
        double[] then = earlier.remove(0);
        // A solver that has not left the start may not have begun to find anything.
        if (!Arrays.equals(now, start)) {
          test.begin(List.of(now, then), tolerance, Math.max(FEWEST, told / 3));
        }
      }
    }
    return test.ask(left);
  }

  @Override
  public void tell(Round round) {
    test.tell(round);
  }

  boolean isMet() {
    return test.isShown() && !Double.isNaN(tolerance);
  }

  @Override
  public void persist(Archive archive) {
    test.persist(archive);
    archive.each(earlier, () -> start, archive::vector);
    tolerance = archive.number(tolerance);
    due = archive.whole(due);
  }
}
