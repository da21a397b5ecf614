package dev.sluice.engine.dispatch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Chooses the requests that idle workers should repeat: backup tasks, as in Dean and Ghemawat,
 * "MapReduce" (2004), section 3.6.
 */
final class Stragglers {
  /** A repeat would not be back much sooner than this. */
  static final double LEAST_DELAY_SECONDS = 0.05;

  private static final int MOST_REPEATS = 3;

  /** What an evaluator this much slower than the median takes is overdue at once. */
  private static final double SLOWER = 4;

  /** In usual durations. */
  private static final double PATIENCE = 3;

  /**
   * With an evaluator of the usual speed, the seed is the likely cause, and a repeat no quicker.
   */
  private static final double PATIENCE_WITH_PROVEN = 10;

  private static final int ANSWERS_TO_PROVE = 4;

  private final Roster roster;
  private int mostHeld;
  private double nextLook;

  Stragglers(Roster roster) {
    this.roster = roster;
  }

  /** Looks again at the next chance, because somebody has taken a request. */
  void taken(KnownEvaluator by, double now) {
    nextLook = by.sampleSeconds() > SLOWER * roster.usualSeconds(now) ? now : nextLook;
  }

  /**
   * Call it only when the solver has nothing more to give out.
   *
   * @param lastOrderHeard the latest copy of any request that has been heard of
   */
  List<Pending> choose(Collection<Pending> unanswered, long lastOrderHeard, double now) {
    double usual = roster.usualSeconds(now);
    if (now < nextLook || Double.isNaN(usual) || !roster.hasNamed() || roster.active(now) < 2) {
      return List.of();
    }
    nextLook = now + Math.max(LEAST_DELAY_SECONDS, usual) / 10;
    List<Pending> overdue = new ArrayList<>();
    int held = 0;
    int queued = 0;
    for (Pending it : unanswered) {
      if (!it.claimed && !it.isDue() && it.order < lastOrderHeard && Double.isNaN(it.overtakenAt)) {
        it.overtakenAt = now;
      }
      held += it.holders.size();
      if (isOverdue(it, usual, now)) {
        overdue.add(it);
        it.holders.keySet().forEach(by -> by.overdue |= by.goodAnswers() == 0);
      } else if (!it.claimed) {
        queued++;
      }
    }
    mostHeld = Math.max(mostHeld, held);
    int idle = Math.max(mostHeld, roster.active(now)) - held - queued;
    return overdue.subList(0, Math.max(0, Math.min(idle, overdue.size())));
  }

  private boolean isOverdue(Pending it, double usual, double now) {
    if (it.isDue()
        || it.repeats >= MOST_REPEATS
        || it.losses > 0
        || (it.dispute != null && !it.dispute.asked)) {
      return false;
    }
    double expected = Math.max(LEAST_DELAY_SECONDS, usual * it.chunk.count());
    for (Map.Entry<KnownEvaluator, Double> holder : it.holders.entrySet()) {
      KnownEvaluator by = holder.getKey();
      boolean hopeless = !roster.isFit(by) || by.overdue || by.sampleSeconds() > SLOWER * usual;
      double patience = by.goodAnswers() >= ANSWERS_TO_PROVE ? PATIENCE_WITH_PROVEN : PATIENCE;
      // One repeat is risked on a request that may have ended its evaluator, but no more.
      boolean alive = it.repeats == 0 || by.lastHeard > holder.getValue();
      if (!hopeless && (!alive || now - holder.getValue() <= patience * expected)) {
        return false;
      }
    }
    // In a consumer group, a request may be stuck in the partition of a slow evaluator.
    return it.claimed || now - it.overtakenAt > Math.scalb(PATIENCE * expected, it.repeats);
  }
}
