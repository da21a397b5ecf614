package dev.sluice.engine.measure;

import dev.sluice.optimizer.CriterionSummary;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Range;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the search has seen of one output, for the cases that a small measurement would miss. */
public final class SeenValues implements Persistent {
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private boolean manyValues;
  private boolean valuesRepeat;
  private boolean replicatesDiffered;
  private double firstMean = Double.NaN;

  /** Takes a sample in the user's sign. The order of these calls does not matter. */
  public void saw(double value) {
    if (value == least || value == most) {
      valuesRepeat = true;
      return;
    }
    if (Double.isNaN(value)) {
      return;
    }
    manyValues |= least < most;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }

  public void told(List<Summary> summaries) {
    for (Summary summary : summaries) {
      replicatesDiffered |= summary.values().squares() > 0;
    }
    if (Double.isNaN(firstMean)) {
      firstMean = summaries.stream().reduce(Summary.EMPTY, Summary::plus).mean();
    }
  }

  /** Takes what one probe showed of a further objective or a limited output. */
  public void told(CriterionSummary summary) {
    replicatesDiffered |= summary.values().squares() > 0;
  }

  /** Takes the fresh samples of one point, in the user's sign. */
  void measured(double[] values) {
    Arrays.stream(values).forEach(this::saw);
    replicatesDiffered |= Moments.of(values).squares() > 0;
  }

  /** The mean cost near the start, in the solver's sign. */
  public double firstMean() {
    return firstMean;
  }

  public boolean sawOneValue() {
    return least == most;
  }

  /**
   * The range of all that was seen, if these samples alone would understate the noise: they come
   * from a 0/1 outcome, or are all equal although the simulator is noisy.
   *
   * @param pointsDiffer whether each measured point repeated a value of its own
   */
  @Nullable Range rangeToAssume(Moments samples, boolean pointsDiffer) {
    boolean twoValues = least < most && !manyValues && valuesRepeat;
    boolean varies = samples.squares() > 0;
    // A rare 1 looks like no noise at all, so a 0/1 outcome is never taken for free of it.
    boolean mayBeNoisy = varies || replicatesDiffered || !pointsDiffer || (least == 0 && most == 1);
    boolean hidden = twoValues ? mayBeNoisy : !varies && replicatesDiffered;
    return hidden ? new Range(least, most) : null;
  }

  @Override
  public void persist(Archive archive) {
    least = archive.number(least);
    most = archive.number(most);
    manyValues = archive.flag(manyValues);
    valuesRepeat = archive.flag(valuesRepeat);
    replicatesDiffered = archive.flag(replicatesDiffered);
    firstMean = archive.number(firstMean);
  }
}
