package dev.sluice.kafka;

import dev.sluice.common.FailureException;

/** The cluster did not answer, or no longer knows this client. Starting again may help. */
public final class OutageException extends FailureException {
  private static final long serialVersionUID = 1;

  OutageException(String message) {
    super(message);
  }

  OutageException(String message, Throwable cause) {
    super(message, cause);
  }
}
