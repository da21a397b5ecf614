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
  /** In each so many samples, two batches in a row take the recommendation along. */
  private static final int INTERVAL = 50;

  private static final int FEWEST = 4;
  private static final int MOST = 64;

  private final List<Double> values = new ArrayList<>();
  private final List<Double> repeatSquares = new ArrayList<>();
  private double firstOfTwo;
  private long count;
  private long owed;
  private long asked;

  /**
   * Notes that these samples are being asked for, and says whether the recommendation should join
   * them.
   */
  public boolean isDue(long samples) {
    owed += samples;
    boolean due = owed >= INTERVAL || asked % 2 == 1;
    owed = owed >= INTERVAL ? 0 : owed;
    asked += due ? 1 : 0;
    return due;
  }

  /** Takes the mean of one probe. */
  public void add(double value) {
    double difference = value - firstOfTwo;
    firstOfTwo = value;
    if (count++ % 2 == 1 && Double.isFinite(difference)) {
      repeatSquares.add(difference * difference);
    }
    if (repeatSquares.size() > MOST) {
      repeatSquares.remove(0);
    }
    if (Double.isFinite(value)) {
      values.add(value);
    }
    while (values.size() > Vectors.clamp((double) count / 4, FEWEST, MOST)) {
      values.remove(0);
    }
  }

  /**
   * The variance of one probe's mean without rare huge values, from the median repeat. NaN while
   * unknown.
   */
  public double typicalVariance() {
    // The median of a normal variable's square is 0.455 of its variance.
    return repeatSquares.size() < 2
        ? Double.NaN
        : repeatSquares.stream().sorted().toList().get(repeatSquares.size() / 2) / (2 * 0.455);
  }

  /**
   * The variance of one probe's mean, from successive differences, which a trend hardly touches.
   * NaN while unknown.
   */
  private double noiseVariance() {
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
    archive.each(repeatSquares, () -> 0.0, archive::number);
    firstOfTwo = archive.number(firstOfTwo);
    asked = archive.whole(asked);
    count = archive.whole(count);
    owed = archive.whole(owed);
  }
}
