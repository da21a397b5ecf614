package dev.sluice.engine.dispatch;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The requests that are to go out again, each at its time. */
final class Resends {
  /** From so many losses on, a request is suspected of ending its evaluators. */
  static final int LOSSES_TO_SUSPECT = 2;

  private static final int QUICK_BOUNCES = 2;
  private static final double BOUNCE_SECONDS = 0.01;
  private static final double LONGEST_BOUNCE_SECONDS = 1;

  private final Queue<Pending> due =
      new PriorityQueue<>(
          Comparator.comparingDouble((Pending it) -> it.dueAt).thenComparingLong(it -> it.order));

  /** Only the first is out, so that a suspect does not take the others with it. */
  private final Deque<Pending> suspects = new ArrayDeque<>();

  void add(Pending it, boolean costly, double at) {
    if (!it.isDue()) {
      plan(it, costly, at);
      due.add(it);
    }
  }

  /** One that keeps coming back waits longer each time, since nobody else may be free. */
  void addBounced(Pending it, boolean costly, double now) {
    int bounces = ++it.bounces - QUICK_BOUNCES;
    add(it, costly, now + Math.max(0, Math.min(LONGEST_BOUNCE_SECONDS, bounces * BOUNCE_SECONDS)));
  }

  void addSuspect(Pending it, double now) {
    if (suspects.isEmpty()) {
      suspects.add(it);
    }
    if (isAlone(it)) {
      add(it, true, now);
    } else if (!it.isDue()) {
      plan(it, true, now);
      suspects.add(it);
    }
  }

  /** Whether it is the one suspect that is out. */
  boolean isAlone(Pending it) {
    return it.equals(suspects.peek());
  }

  void settled(Pending it) {
    if (isAlone(it)) {
      suspects.remove();
      if (!suspects.isEmpty()) {
        due.add(suspects.element());
      }
    } else if (!suspects.isEmpty()) {
      suspects.remove(it);
    }
  }

  /** The next whose time has come, or null. It may have been settled meanwhile. */
  @Nullable Pending poll(double now) {
    if (due.isEmpty() || due.element().dueAt > now) {
      return null;
    }
    Pending next = due.remove();
    next.dueAt = Double.NaN;
    return next;
  }

  void clear() {
    due.clear();
    suspects.clear();
  }

  private static void plan(Pending it, boolean costly, double at) {
    it.forgetCopies();
    it.costly = costly;
    it.dueAt = at;
  }
}
