package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;

/** What the samples at the centres themselves have shown: their value, and whether they fail. */
final class CentreLog implements Persistent {
  /** A centre that has moved less than this many radii has the same value. */
  private static final double MOVED = 0.2;

  private final boolean commonSeeds;
  private Moments values = Moments.EMPTY;
  private double[] measuredAt = new double[0];
  private double[] working = new double[0];
  private boolean anyFailed;
  private double variance = Double.NaN;

  CentreLog(boolean commonSeeds) {
    this.commonSeeds = commonSeeds;
  }

  /**
   * @param rise how far the values on the frame's rim lie above the centre's
   */
  void observe(Pair pair, Summary plus, Summary minus, Frame frame, double rise) {
    anyFailed |= plus.failures() + minus.failures() > 0;
    double[] x = pair.plus().x();
    if (!(pair.isRepeat() || Arrays.equals(x, frame.centre())) || plus.values().count() == 0) {
      return;
    }
    working = x;
    if (measuredAt.length == 0 || isStale(frame.radius(measuredAt), rise)) {
      measuredAt = x;
      values = Moments.EMPTY;
    }
    values = values.plus(plus.values());
    if (pair.isRepeat() && !commonSeeds) {
      values = values.plus(minus.values());
    }
    variance = values.count() > 1 ? values.variance() : variance;
  }

  /** Whether a move of so many radii has changed the value by more than the samples' error. */
  private boolean isStale(double moved, double rise) {
    return moved > MOVED && !(rise * moved * moved < Math.sqrt(variance / (double) values.count()));
  }

  /**
   * The centre, or where the simulator can fail, the latest centre at which it was seen to work.
   */
  double[] safest(double[] centre) {
    return anyFailed && working.length > 0 ? working : centre;
  }

  /** The mean value at the centre, or NaN. */
  double value() {
    return values.mean();
  }

  Insight insight(double stepSize, long replicates) {
    // Equal values at one place do not prove that there is no noise.
    double noise = values.variance() > 0 ? Math.sqrt(values.variance()) : Double.NaN;
    return new Insight(values.mean(), values.standardError(), noise, stepSize, replicates);
  }

  @Override
  public void persist(Archive archive) {
    values = values.persisted(archive);
    measuredAt = archive.vector(measuredAt);
    working = archive.vector(working);
    anyFailed = archive.flag(anyFailed);
    variance = archive.number(variance);
  }
}
