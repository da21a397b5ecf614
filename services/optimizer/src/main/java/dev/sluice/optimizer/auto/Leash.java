package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;

/**
 * Shortens the centre's moves while they go back and forth without a gain, after Kesten (1958).
 * Near a cliff, or on flat ground, each model can be confident and contradict the one before.
 */
final class Leash implements Persistent {
  private static final double LONGEST = 2;
  private static final double SHORTEST = 0.12;
  private static final double TIGHTENING = 0.6;
  private static final double LOOSENING = 1.25;

  private double length = LONGEST;
  private double[] lastMove;

  Leash(int dimension) {
    lastMove = new double[dimension];
  }

  /** The part of a move, in the frame's coordinates, that may be made; from 0 to 1. */
  double share(double[] move, boolean gained) {
    double factor = Vectors.dot(move, lastMove) < 0 ? TIGHTENING : LOOSENING;
    length = Vectors.clamp(length * (gained ? LOOSENING * LOOSENING : factor), SHORTEST, LONGEST);
    lastMove = move;
    return Math.min(1, length / Math.sqrt(Vectors.meanSquare(move)));
  }

  @Override
  public void persist(Archive archive) {
    length = archive.number(length);
    lastMove = archive.vector(lastMove);
  }
}
