package dev.sluice.library;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A simulator with named outputs. With more than one worker, it is called from several threads. */
// The methods that take one have names of their own: an overload would make callers' lambdas
// and method references ambiguous.
@FunctionalInterface
public interface OutputFunction {
  /**
   * One noisy value of each output: a number, a boolean that counts as 1 or 0, or NaN if it has
   * none this time. An exception, null, or no finite value for the objective fails this evaluation
   * and no other.
   *
   * @param seed from 1 to 2^31 - 2. Draw all randomness from it, and the study is reproducible.
   */
  @Nullable Map<String, ?> evaluate(Point point, int seed) throws Exception;
}
