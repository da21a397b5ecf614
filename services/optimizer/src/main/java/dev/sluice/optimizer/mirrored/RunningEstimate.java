package dev.sluice.optimizer.mirrored;

import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/** The mean of the last few samples of a search's recommendation, which moves meanwhile. */
public final class RunningEstimate implements Persistent {
  /** One sample in this many goes to the recommendation. */
  private static final int INTERVAL = 25;

  private static final int FEWEST = 4;
  private static final int MOST = 64;

  private final List<Double> values = new ArrayList<>();
  private long count;
  private long owed;

  /**
   * Notes that these samples are being asked for, and says whether the recommendation should join
   * them.
   */
  public boolean isDue(long samples) {
    owed += samples;
    boolean due = owed >= INTERVAL;
    owed = due ? 0 : owed;
    return due;
  }

  /** Takes the mean of one probe. */
  public void add(double value) {
    if (Double.isFinite(value)) {
      values.add(value);
      count++;
    }
    while (values.size() > Vectors.clamp((double) count / 4, FEWEST, MOST)) {
      values.remove(0);
    }
  }

  /**
   * The variance of one probe's mean, from successive differences, which a trend hardly touches.
   * NaN while unknown.
   */
  public double noiseVariance() {
    double squares = 0;
    for (int i = 1; i < values.size(); i++) {
      double difference = values.get(i) - values.get(i - 1);
      squares += difference * difference;
    }
    return values.size() < FEWEST ? Double.NaN : squares / (2 * (values.size() - 1));
  }

  /** The error includes how far the recommendation has improved during these samples. */
  public Insight insight(double stepSize, long replicates) {
    if (!(noiseVariance() > 0)) {
      return new Insight(Double.NaN, Double.NaN, Double.NaN, stepSize, replicates);
    }
    Moments all = moments(values);
    double lag =
        2 * (all.mean() - moments(values.subList(values.size() / 2, values.size())).mean());
    return new Insight(
        all.mean(),
        StrictMath.hypot(all.standardError(), lag),
        Math.sqrt(noiseVariance() * (double) replicates),
        stepSize,
        replicates);
  }

  private static Moments moments(List<Double> some) {
    return Moments.of(some.stream().mapToDouble(Double::doubleValue).toArray());
  }

  @Override
  public void persist(Archive archive) {
    archive.each(values, () -> 0.0, archive::number);
    count = archive.whole(count);
    owed = archive.whole(owed);
  }
}
