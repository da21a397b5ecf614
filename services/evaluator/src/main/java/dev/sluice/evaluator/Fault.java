package dev.sluice.evaluator;

import static java.util.Objects.requireNonNull;

/** An attempt gave no answer. The message is for the user. */
final class Fault extends Exception {
  private static final long serialVersionUID = 1;

  private final Cause kind;

  Fault(Cause kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  Cause kind() {
    return kind;
  }

  String text() {
    return requireNonNull(getMessage());
  }
}
