package dev.sluice.engine.dispatch;

import dev.sluice.engine.search.Chunk;
import dev.sluice.protocol.Request;
import org.jspecify.annotations.Nullable;

/**
 * A request's id names its run and its samples, as {@code run.session:batch:point:first:count}. So
 * a reply can be placed by a process that never sent the request.
 */
final class RequestIds {
  private RequestIds() {}

  static String of(String session, Chunk chunk) {
    return session
        + ':'
        + chunk.batch()
        + ':'
        + chunk.point()
        + ':'
        + chunk.firstReplicate()
        + ':'
        + chunk.count();
  }

  /** The samples that an id names, or null if this run never made it. */
  static @Nullable Chunk parse(String run, String id) {
    String[] parts = id.split(":", -1);
    if (parts.length != 5 || !parts[0].startsWith(run + '.')) {
      return null;
    }
    try {
      Chunk chunk =
          new Chunk(
              Long.parseLong(parts[1]),
              Integer.parseInt(parts[2]),
              Long.parseLong(parts[3]),
              Integer.parseInt(parts[4]));
      return chunk.count() <= Request.MAX_SEEDS ? chunk : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
