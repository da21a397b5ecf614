package dev.sluice.optimizer;

/** The study does not suit its solver, for a reason that the user can act on. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SolverException(String message) {
    super(message);
  }
}
