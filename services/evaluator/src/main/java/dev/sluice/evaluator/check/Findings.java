package dev.sluice.evaluator.check;

import dev.sluice.common.OmittedWhenEmpty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What trying a simulator showed. A figure is null where too little was seen to give it.
 *
 * @param problems what would spoil a run
 * @param warnings what may
 * @param evaluations how many were tried
 * @param startUpSeconds how much longer the first one took than the others
 * @param noise at the start, or at the nearest point tried where the simulator works
 * @param repeatable whether the same seed gave the same value
 * @param interference whether evaluations disturbed each other when they ran at once
 * @param outputs by name, in the study's order; the other figures are the objective's
 */
public record Findings(
    int v,
    String study,
    List<String> problems,
    List<String> warnings,
    int evaluations,
    @Nullable Double secondsPerEvaluation,
    @Nullable Double startUpSeconds,
    @Nullable Noise noise,
    @Nullable Boolean repeatable,
    @Nullable Boolean interference,
    @Nullable CommonSeeds commonSeeds,
    @OmittedWhenEmpty Map<String, OutputFindings> outputs) {
  static final int VERSION = 1;

  /**
   * One named output.
   *
   * @param absent from how many of the evaluations that succeeded
   */
  public record OutputFindings(@Nullable Noise noise, int absent, boolean repeatable) {}

  /** The values of one point on different seeds. */
  public record Noise(double mean, double deviation, int seeds) {}

  /**
   * How two neighbouring points vary together on the same seeds.
   *
   * @param varianceLeft of their difference, as a share of what it is on independent seeds
   * @param helps null if the pairs are too few to tell
   */
  public record CommonSeeds(double varianceLeft, int pairs, @Nullable Boolean helps) {}
}
