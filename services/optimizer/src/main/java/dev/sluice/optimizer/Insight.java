package dev.sluice.optimizer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solver's view of its own search, for people to watch. A figure that it does not have is NaN.
 *
 * @param estimate the running estimate of the recommendation's mean, which may be optimistic
 * @param uncertainty the standard error of that estimate
 * @param noise the standard deviation of one sample near the recommendation; exactly 0 only once
 *     the simulator is known to be free of noise
 * @param stepSize the search radius, where 1 is the first one
 * @param replicates samples per point at present
 * @param members a portfolio's members, otherwise empty
 * @param remainingBox the box that a race has narrowed the optimum to
 */
public record Insight(
    double estimate,
    double uncertainty,
    double noise,
    double stepSize,
    long replicates,
    long bernsteinStops,
    long eliminations,
    List<Member> members,
    @Nullable Region remainingBox) {

  /** One solver of a portfolio, and what it has spent. */
  public record Member(String name, long evaluations, boolean leading) {}

  /** The corners of a box, in the solver's coordinates. */
  public record Region(double[] lower, double[] upper) {}

  public Insight(
      double estimate, double uncertainty, double noise, double stepSize, long replicates) {
    this(estimate, uncertainty, noise, stepSize, replicates, 0, 0, List.of(), null);
  }

  /** Estimate, uncertainty and noise as these samples of the recommendation show them. */
  public static Insight of(Moments samples, double stepSize, long replicates) {
    return new Insight(
        samples.mean(),
        samples.standardError(),
        Math.sqrt(samples.variance()),
        stepSize,
        replicates);
  }

  public Insight withStops(long stops, long eliminated) {
    return with(stops, eliminated, members, remainingBox);
  }

  public Insight withMembers(List<Member> portfolio) {
    return with(bernsteinStops, eliminations, portfolio, remainingBox);
  }

  public Insight withRemainingBox(Region box) {
    return with(bernsteinStops, eliminations, members, box);
  }

  private Insight with(long stops, long eliminated, List<Member> portfolio, @Nullable Region box) {
    return new Insight(
        estimate, uncertainty, noise, stepSize, replicates, stops, eliminated, portfolio, box);
  }
}
