package dev.sluice.protocol;

import org.jspecify.annotations.Nullable;

/**
 * Asks for one value per seed at one point.
 *
 * @param replyTo the topic that takes the reply
 * @param fingerprint of the simulator's definition, if the study has one
 */
public record Request(
    String id,
    String study,
    Params params,
    int[] seeds,
    String replyTo,
    @Nullable String fingerprint) {
  public static final int MAX_SEEDS = 10_000;

  /** The name under which a stop notice withdraws this request: its id up to the first colon. */
  public String session() {
    int colon = id.indexOf(':');
    return colon < 0 ? id : id.substring(0, colon);
  }
}
