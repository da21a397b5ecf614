package dev.sluice.optimizer;

import dev.sluice.optimizer.state.Archive;

/**
 * One of the {@link Criteria} at one probe.
 *
 * @param differences this probe's value minus its partner's, replicate by replicate where both
 *     succeeded; empty without a partner
 */
public record Response(Moments values, Moments differences) {
  public static final Response EMPTY = new Response(Moments.EMPTY, Moments.EMPTY);

  public Response plus(Response other) {
    return new Response(values.plus(other.values), differences.plus(other.differences));
  }

  Response persisted(Archive archive) {
    return new Response(values.persisted(archive), differences.persisted(archive));
  }
}
