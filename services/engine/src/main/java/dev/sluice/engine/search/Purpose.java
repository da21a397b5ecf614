package dev.sluice.engine.search;

/** Why a batch was opened. */
enum Purpose {
  SEARCH,

  /** A round of a check on the search. It is evaluated beside the solver's open batches. */
  CHECK,
  RACE,
  MEASUREMENT;

  /** Whether the search is over, so that its open batches are not handed out. */
  boolean isFinal() {
    return this == RACE || this == MEASUREMENT;
  }
}
