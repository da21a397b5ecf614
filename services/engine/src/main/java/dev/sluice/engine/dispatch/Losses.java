package dev.sluice.engine.dispatch;

import dev.sluice.protocol.transport.Backlog;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the requests that have left the queue and been silent for too long. */
final class Losses {
  /** Several of our evaluators' heartbeats. */
  private static final double LEAST_PATIENCE_SECONDS = 7;

  private static final double FIRST_PATIENCE_SECONDS = 30;
  private static final double USUAL_DURATIONS = 5;

  /** What the protocol asks of an evaluator that names itself. */
  private static final double PROMISED_HEARTBEAT_SECONDS = 2;

  private final RequestSizing sizing;

  /** For each lane, the position before which every request is known to have left the queue. */
  private final Map<Integer, Long> taken = new HashMap<>();

  private Backlog backlog = new Backlog(Map.of(), List.of());
  private boolean everHeard;
  private double heartbeatSeconds = Double.NaN;

  Losses(RequestSizing sizing) {
    this.sizing = sizing;
  }

  void saw(Backlog latest) {
    backlog = latest;
    latest.taken().forEach((lane, position) -> taken.merge(lane, position, Math::max));
  }

  void heard(Pending it) {
    everHeard = true;
    // With several copies out, it is unclear which was heard of.
    if (it.ticket != null && it.losses + it.repeats == 0) {
      taken.merge(it.ticket.lane(), it.ticket.position() + 1, Math::max);
    }
  }

  void working(Pending it, KnownEvaluator by, double now) {
    if (it.beating && it.holders.containsKey(by)) {
      heartbeatSeconds =
          Math.max(by.isNamed() ? PROMISED_HEARTBEAT_SECONDS : 0, now - it.silentSince);
    } else if (by.isNamed() && Double.isNaN(heartbeatSeconds)) {
      heartbeatSeconds = PROMISED_HEARTBEAT_SECONDS;
    }
    it.beating = true;
    it.silentSince = now;
  }

  /** {@code quietSince} is when any request was last heard of. */
  List<Pending> find(Collection<Pending> unanswered, double quietSince, double now) {
    List<Pending> lost = new ArrayList<>();
    boolean oldest = true;
    for (Pending it : unanswered) {
      if (Double.isNaN(it.silentSince) && hasLeftQueue(it)) {
        it.silentSince = now;
      }
      boolean presumed =
          oldest && cannotTell(it) && now - Math.max(quietSince, it.sentAt) > patience(it);
      if (presumed || now - it.silentSince > patience(it)) {
        lost.add(it);
      }
      oldest &= it.ticket == null;
    }
    return lost;
  }

  boolean isInFlight(Pending it) {
    return !Double.isNaN(it.silentSince) || hasLeftQueue(it);
  }

  /**
   * Whether it has been missed for longer than evaluations take. Until then, its evaluators may
   * only have been too busy to say {@code working}.
   */
  boolean isLongOverdue(Pending it, double now) {
    return now - it.firstLostAt > usualPatience(it);
  }

  private boolean hasLeftQueue(Pending it) {
    return it.ticket != null && it.ticket.position() < taken.getOrDefault(it.ticket.lane(), 0L);
  }

  /** An evaluator that joins no group, or commits nothing, takes requests without a trace. */
  private boolean cannotTell(Pending it) {
    return it.ticket != null
        && Double.isNaN(it.silentSince)
        && !backlog.taken().containsKey(it.ticket.lane())
        && (everHeard || !backlog.groups().isEmpty());
  }

  private double patience(Pending it) {
    boolean byHeartbeat = it.beating && !Double.isNaN(heartbeatSeconds);
    double wanted = byHeartbeat ? USUAL_DURATIONS * heartbeatSeconds : usualPatience(it);
    double first =
        Double.isNaN(wanted) ? FIRST_PATIENCE_SECONDS : Math.max(LEAST_PATIENCE_SECONDS, wanted);
    double doubled = Math.scalb(first, it.losses);
    boolean named = it.holders.keySet().stream().anyMatch(KnownEvaluator::isNamed);
    return named && usualPatience(it) < doubled ? Math.max(first, usualPatience(it)) : doubled;
  }

  private double usualPatience(Pending it) {
    return USUAL_DURATIONS * sizing.sampleSeconds() * it.chunk.count();
  }
}
