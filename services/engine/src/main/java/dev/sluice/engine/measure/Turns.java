package dev.sluice.engine.measure;

/**
 * The order in which points that are compared take their samples: a share of each in every turn,
 * forwards and backwards by turns (ABBA). So all see the same drift, and a steady one cancels.
 *
 * @param count how many turns there are
 */
public record Turns(int count) {
  private static final int MOST_IN_MEASUREMENT = 100;
  private static final int MOST_IN_ROUND = 8;

  /** For a measurement with this many samples of every point. */
  public static Turns ofMeasurement(long samplesEach) {
    return new Turns((int) Math.min(samplesEach, MOST_IN_MEASUREMENT));
  }

  /** For one round of a race. */
  public static Turns ofRound(long samplesEach) {
    return new Turns((int) Math.min(samplesEach, MOST_IN_ROUND));
  }

  /** The first of a point's samples that it takes in this turn. */
  public int first(int turn, int samples) {
    return (int) ((long) turn * samples / count);
  }

  /** Which of the points comes at this place of the turn. */
  public int point(int turn, int place, int points) {
    return turn % 2 == 0 ? place : points - 1 - place;
  }
}
