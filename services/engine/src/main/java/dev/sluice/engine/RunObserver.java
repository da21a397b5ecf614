package dev.sluice.engine;

/**
 * Hears of a run's traffic, on the run's own thread. Counts that a result holds are in {@link
 * Progress}.
 */
public interface RunObserver {
  RunObserver NONE = new RunObserver() {};

  /** Why a reply was of no use. */
  enum Drop {
    /** Its samples were recorded before. */
    DUPLICATE,
    /** Its batch is no longer open. */
    LATE,
    /** It answers another run, such as a deleted study's. */
    FOREIGN
  }

  /** A request was answered this long after it was sent. */
  default void answered(double roundTripSeconds) {}

  default void dropped(Drop reason) {}

  /** The run was picked up from its log. */
  default void recovered() {}
}
