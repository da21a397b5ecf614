package dev.sluice.optimizer.state;

/** Something whose state can be saved, and restored into an object built with the same settings. */
public interface Persistent {
  /**
   * Passes each changing field through the archive, as in {@code sigma = archive.number(sigma)}.
   * One method serves both directions, so they cannot drift apart.
   */
  void persist(Archive archive);
}
