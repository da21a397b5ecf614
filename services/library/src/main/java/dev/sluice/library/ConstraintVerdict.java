package dev.sluice.library;

/** What fresh seeds say of a constraint on an output. */
public enum ConstraintVerdict {
  /** The output's whole 95% interval keeps the limit. */
  HOLDS,
  /** The interval straddles the limit, or the point has not been measured. */
  UNCLEAR,
  /** The whole interval lies beyond the limit. */
  BROKEN
}
