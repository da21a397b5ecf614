package dev.sluice.protocol;

import java.util.List;

/**
 * What a request says about who should evaluate it. An evaluator may ignore all of it: the study
 * judges each reply itself.
 *
 * @param version the only one whose answers count, or empty
 * @param avoid evaluators that should return this request, because another's answer is wanted
 * @param failing evaluators that fail where others succeed, and should step back if they fail again
 * @param slow evaluators that hold the study up, and should step back if they are slow again
 * @param usualSeconds the other evaluators' time for one evaluation; NaN unless some are slow
 * @param announce whether {@code working} must be written before the evaluation begins, because the
 *     request may end its evaluator
 */
public record Routing(
    String version,
    List<String> avoid,
    List<String> failing,
    List<String> slow,
    double usualSeconds,
    boolean announce) {
  /** An evaluator that takes so many times as long as the others does more harm than good. */
  public static final int SLOWDOWN = 10;

  public static final Routing NONE =
      new Routing("", List.of(), List.of(), List.of(), Double.NaN, false);
}
