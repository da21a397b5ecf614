package dev.sluice.library;

import dev.sluice.engine.Progress;
import java.util.Optional;

/** A running study at one moment. */
public final class Update {
  private final Progress progress;

  Update(Progress progress) {
    this.progress = progress;
  }

  /** The best guess so far. */
  public Answer answer() {
    return new Answer(progress.study(), progress.result());
  }

  /** From 0 to 1, by whichever limit of the budget is nearer. */
  public double shareSpent() {
    return progress.shareSpent();
  }

  public double evaluationsPerSecond() {
    return progress.rate();
  }

  /** What holds the study up, such as a topic that nobody serves. */
  public Optional<String> notice() {
    return Optional.ofNullable(progress.notice());
  }

  @Override
  public String toString() {
    return Math.round(100 * shareSpent()) + "% " + answer() + notice().map("; "::concat).orElse("");
  }
}
