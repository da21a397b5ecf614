package dev.sluice.bench;

/** An experiment was asked for wrongly, in a way that the user can correct. */
public final class BenchException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BenchException(String message) {
    super(message);
  }
}
