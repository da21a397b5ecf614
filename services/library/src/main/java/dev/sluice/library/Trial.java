package dev.sluice.library;

import dev.sluice.engine.AskTell;

/** One evaluation that a {@link Session} asks for. */
public final class Trial {
  private final Session owner;
  private final AskTell.Task task;

  Trial(Session owner, AskTell.Task task) {
    this.owner = owner;
    this.task = task;
  }

  public Point point() {
    return new Point(task.params());
  }

  public int seed() {
    return task.seeds()[0];
  }

  AskTell.Task taskOf(Session session) {
    if (session != owner) {
      throw new IllegalArgumentException("this trial belongs to another session");
    }
    return task;
  }
}
