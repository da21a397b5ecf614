package dev.sluice.evaluator;

import static java.util.Objects.requireNonNull;

/** This evaluator cannot run a request's study at all. The message is for the user. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String message) {
    super(message, null, false, false);
  }

  String text() {
    return requireNonNull(getMessage());
  }
}
