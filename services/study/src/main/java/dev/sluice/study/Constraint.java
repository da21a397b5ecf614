package dev.sluice.study;

/** One entry of a study's {@code constraints}. */
public sealed interface Constraint permits LinearConstraint, OutputConstraint {
  /** As the user wrote it. */
  String text();
}
