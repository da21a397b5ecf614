package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;

/**
 * Shortens the centre's moves while they go back and forth without a gain, after Kesten (1958).
 * Near a cliff, or on flat ground, each model can be confident and contradict the one before. It
 * also shortens a move whose fit is suddenly far less sure, as when it has heeded a few wild
 * values.
 */
final class Leash implements Persistent {
  private static final double LONGEST = 2;
  private static final double SHORTEST = 0.12;
  private static final double TIGHTENING = 0.6;
  private static final double LOOSENING = 1.25;

  /** The factor by which a fit's variance may exceed the last one's at no cost. */
  private static final double SLACK = 6;

  private static final double LEAST_TRUST = 0.1;

  private double length = LONGEST;
  private double variance = Double.POSITIVE_INFINITY;
  private double[] lastMove;

  Leash(int dimension) {
    lastMove = new double[dimension];
  }

  /**
   * The part of a move, in the frame's coordinates, that may be made; from 0 to 1.
   *
   * @param error the standard error of the move's end, in a unit that is the same for all moves;
   *     infinite if unknown
   */
  double share(double[] move, double error, boolean gained) {
    double excess = error * error / (SLACK * variance);
    double trust =
        excess > 1 && Double.isFinite(excess) && !gained ? Math.max(LEAST_TRUST, 1 / excess) : 1;
    variance = trust * error * error;
    double factor = Vectors.dot(move, lastMove) < 0 ? TIGHTENING : LOOSENING;
    length = Vectors.clamp(length * (gained ? LOOSENING * LOOSENING : factor), SHORTEST, LONGEST);
    lastMove = move;
    return Math.min(trust, length / Math.sqrt(Vectors.meanSquare(move)));
  }

  @Override
  public void persist(Archive archive) {
    length = archive.number(length);
    variance = archive.number(variance);
    lastMove = archive.vector(lastMove);
  }
}
