package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.List;

/**
 * Races the lowest sample of a stage against the centre, if it is too low to be luck. The model
 * sees one basin, and this is how a deeper one that a sample fell into gets its chance.
 */
final class Challenge implements Persistent {
  /** How many standard errors below the centre a sample must lie to be raced, and then to win. */
  private static final double ENTRY_ERRORS = 1.8;

  private static final double WINNING_ERRORS = 2.5;

  /** Leads that scatter this many times more than the noise at the centre are luck. */
  private static final double WILDNESS = 3;

  private static final int FEWEST_DUELS = 3;
  private static final int MOST_DUELS = 6;

  private double[] lowest = new double[0];
  private double lowestValue = Double.POSITIVE_INFINITY;
  private double[] challenger = new double[0];
  private Moments leads = Moments.EMPTY;
  private double margin;
  private double noise;

  void observe(Pair pair) {
    for (Pair.Side side : List.of(pair.plus(), pair.minus())) {
      if (side.failed() == 0 && side.value() < lowestValue) {
        lowest = side.x();
        lowestValue = side.value();
      }
    }
  }

  /**
   * Ends a stage.
   *
   * @param margin how much better than the centre a challenger must be
   * @param noise the standard deviation of a difference between two samples
   */
  void nominate(double centreValue, double margin, double noise) {
    if (!isUnderWay() && lowestValue < centreValue - margin - ENTRY_ERRORS * noise) {
      challenger = lowest;
      leads = Moments.EMPTY;
      this.margin = margin;
      this.noise = noise;
    }
    // While nobody can win, the lowest sample waits: it may be the user's start.
    lowestValue = Double.isFinite(margin) ? Double.POSITIVE_INFINITY : lowestValue;
  }

  boolean isUnderWay() {
    return challenger.length > 0;
  }

  double[] challenger() {
    return challenger;
  }

  /**
   * Takes a duel of the challenger with the centre. It is out once it loses one, or proves much
   * noisier than the centre, where luck would explain its leads.
   */
  boolean wins(Pair duel) {
    double lead = -2 * duel.odd();
    leads = leads.plus(lead);
    double error = noise / Math.sqrt((double) (leads.count() * duel.replicates()));
    boolean out = !(lead > 0) || Math.sqrt(leads.variance()) > WILDNESS * noise;
    boolean won =
        !out && leads.count() >= FEWEST_DUELS && leads.mean() > margin + WINNING_ERRORS * error;
    if (won || out || leads.count() == MOST_DUELS) {
      challenger = new double[0];
    }
    return won;
  }

  @Override
  public void persist(Archive archive) {
    lowest = archive.vector(lowest);
    lowestValue = archive.number(lowestValue);
    challenger = archive.vector(challenger);
    leads = leads.persisted(archive);
    margin = archive.number(margin);
    noise = archive.number(noise);
  }
}
