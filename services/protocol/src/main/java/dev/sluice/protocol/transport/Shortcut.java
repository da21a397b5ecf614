package dev.sluice.protocol.transport;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import org.jspecify.annotations.Nullable;

/**
 * A simulator that a study in the same process may call on its own thread, which saves waking a
 * worker. Users' code is never one: if it hung, so would the study.
 */
public interface Shortcut {
  Shortcut NONE = request -> null;

  /** The reply, or null if the request must be sent after all. */
  @Nullable Reply answer(Request request);
}
