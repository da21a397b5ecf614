package dev.sluice.library;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.study.Result;

/** One candidate's place in a ranking. A figure is NaN where too few samples give none. */
public final class RankedCandidate {
  private final Result.Ranked ranked;
  private final Point point;

  RankedCandidate(Result.Ranked ranked, Point point) {
    this.ranked = ranked;
    this.point = point;
  }

  public String name() {
    return ranked.name();
  }

  public Point point() {
    return point;
  }

  public double mean() {
    return requireNonNullElse(ranked.mean(), Double.NaN);
  }

  /** The lower end of the mean's 95% interval. */
  public double low() {
    return requireNonNullElse(ranked.low(), Double.NaN);
  }

  /** The upper end of the mean's 95% interval. */
  public double high() {
    return requireNonNullElse(ranked.high(), Double.NaN);
  }

  public long samples() {
    return ranked.samples();
  }

  /** How much worse than the first it is. */
  public double behind() {
    return requireNonNullElse(ranked.behind().mean(), Double.NaN);
  }

  /** Whether it is shown to be no better than the first. For the first: whether all others are. */
  public boolean isSettled() {
    return ranked.settled();
  }

  @Override
  public String toString() {
    return name() + " " + point + ", mean " + mean();
  }
}
