package dev.sluice.common;

/**
 * Work that was rightly asked for cannot go on. The message says why, and the command exits with 1.
 */
public class FailureException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FailureException(String message) {
    super(message);
  }

  public FailureException(String message, Throwable cause) {
    super(message, cause);
  }
}
