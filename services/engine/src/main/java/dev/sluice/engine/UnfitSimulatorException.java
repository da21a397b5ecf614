package dev.sluice.engine;

/** The simulator's values show that the study cannot go on. */
final class UnfitSimulatorException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnfitSimulatorException(String message) {
    super(message);
  }
}
