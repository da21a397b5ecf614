package dev.sluice.protocol;

import dev.sluice.common.Json;
import dev.sluice.study.Params;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for one value per seed at one point.
 *
 * @param outputs the names that each value must have; empty for plain numbers
 * @param replyTo the topic that takes the reply
 * @param fingerprint of the simulator's definition, if the study has one
 */
public record Request(
    String id,
    String study,
    Params params,
    int[] seeds,
    List<String> outputs,
    String replyTo,
    @Nullable String fingerprint,
    Routing routing) {
  public static final int MAX_SEEDS = 10_000;

  /** The most that a number takes in a reply, with its comma. */
  private static final int NUMBER_BYTES = 25;

  public Request(
      String id,
      String study,
      Params params,
      int[] seeds,
      List<String> outputs,
      String replyTo,
      @Nullable String fingerprint) {
    this(id, study, params, seeds, outputs, replyTo, fingerprint, Routing.NONE);
  }

  /**
   * How many seeds keep a reply with these outputs as small as the largest one of plain numbers.
   */
  public static int mostSeeds(List<String> outputs) {
    int bytes =
        outputs.stream().mapToInt(name -> Json.compact(name).length + NUMBER_BYTES + 3).sum();
    return MAX_SEEDS * NUMBER_BYTES / Math.max(NUMBER_BYTES, bytes);
  }

  /** How many cells a sample has. */
  public int width() {
    return Math.max(1, outputs.size());
  }

  /** The name under which a stop notice withdraws this request: its id up to the first colon. */
  public String session() {
    int colon = id.indexOf(':');
    return colon < 0 ? id : id.substring(0, colon);
  }
}
