package dev.sluice.library;

/** A simulator written in Java. With more than one worker, it is called from several threads. */
@FunctionalInterface
public interface Objective {
  /**
   * One noisy value. An exception, NaN or an infinity fails this evaluation and no other.
   *
   * @param seed from 1 to 2^31 - 2. Draw all randomness from it, and the study is reproducible.
   */
  double evaluate(Point point, int seed) throws Exception;
}
