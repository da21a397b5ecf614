package dev.sluice.kafka;

import dev.sluice.common.FailureException;
import dev.sluice.protocol.transport.Stall;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cluster did not answer, or no longer knows this client. Starting again may help. */
public final class OutageException extends FailureException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Stall stall;

  OutageException(String message) {
    super(message);
    stall = null;
  }

  OutageException(Stall stall) {
    super(stall.text());
    this.stall = stall;
  }

  OutageException(String message, Throwable cause) {
    super(message, cause);
    stall = null;
  }

  /** The cause, where waiting alone may not help. */
  public Optional<Stall> stall() {
    return Optional.ofNullable(stall);
  }
}
