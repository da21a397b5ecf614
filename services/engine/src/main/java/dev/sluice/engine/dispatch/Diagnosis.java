package dev.sluice.engine.dispatch;

import dev.sluice.engine.search.Workload;
import dev.sluice.protocol.transport.Stall;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says what holds a study up, as far as its requests and evaluators show that. */
final class Diagnosis {
  private static final double UNSERVED_SECONDS = 3;
  private static final double STUCK_SECONDS = 15;
  private static final double LONG_SECONDS = 30;
  private static final double QUIET_SECONDS = 45;
  private static final double USUAL_DURATIONS = 5;

  private final Workload workload;
  private final Roster roster;
  private final boolean hasTimeout;

  /**
   * How the study's traffic stands. Each time counts from when work began to wait.
   *
   * @param unserved whether the topic is known to have no evaluator
   * @param quiet seconds without a word from a fit evaluator
   * @param unanswered seconds without a settled request
   * @param usual seconds for one evaluation, or NaN
   */
  record Traffic(
      String queue, boolean unserved, double quiet, double unanswered, double usual, double now) {}

  Diagnosis(Workload workload, Roster roster, boolean hasTimeout) {
    this.workload = workload;
    this.roster = roster;
    this.hasTimeout = hasTimeout;
  }

  @Nullable Stall of(Collection<Pending> unanswered, Traffic traffic) {
    if (traffic.unanswered() <= UNSERVED_SECONDS) {
      return null;
    }
    List<Pending> open = unanswered.stream().filter(it -> workload.isOpen(it.chunk)).toList();
    return onlyUnfit(traffic)
        .or(() -> lost(open, traffic))
        .or(() -> unserved(traffic))
        .or(() -> longEvaluation(open, traffic))
        .or(() -> disputed(open, traffic))
        .or(() -> notTaken(traffic))
        .orElse(null);
  }

  private Optional<Stall> onlyUnfit(Traffic traffic) {
    if (traffic.quiet() <= (traffic.unserved() ? UNSERVED_SECONDS : STUCK_SECONDS)) {
      return Optional.empty();
    }
    return roster.all().stream()
        .filter(it -> !roster.isFit(it) && traffic.now() - it.lastHeard < 4 * LONG_SECONDS)
        .min(Comparator.comparing(it -> it.name))
        .map(it -> it.fault() == null ? wrongVersion(it, traffic) : broken(it, traffic));
  }

  private Stall wrongVersion(KnownEvaluator it, Traffic traffic) {
    return new Stall(
        Stall.Reason.WRONG_VERSION,
        "Waiting for an evaluator of version "
            + roster.version()
            + " on "
            + traffic.queue()
            + ". "
            + roster.complaint(it),
        "Start one with that version's files, or start a new study. If the model is the same, give the evaluator's study file 'simulator.version: \""
            + roster.version()
            + "\"'.");
  }

  private Stall broken(KnownEvaluator it, Traffic traffic) {
    return new Stall(
        Stall.Reason.BROKEN_EVALUATORS,
        "No working evaluator is left on " + traffic.queue() + ". " + roster.complaint(it),
        "Mend that machine, which tries again within a minute, or start another evaluator.");
  }

  private Optional<Stall> lost(List<Pending> open, Traffic traffic) {
    int enough = traffic.unanswered() > QUIET_SECONDS && !traffic.unserved() ? 1 : 2;
    return open.stream()
        .filter(it -> it.losses >= enough && traffic.unanswered() > STUCK_SECONDS)
        .filter(it -> it.losses > 1 || !it.beating)
        .max(Comparator.comparingInt(it -> it.losses))
        .map(
            it ->
                new Stall(
                    Stall.Reason.LOST_REQUEST,
                    "The request for "
                        + Wording.place(workload, it.chunk)
                        + " was lost "
                        + (it.losses == 1 ? "once" : it.losses + " times")
                        + ".",
                    "It may end the evaluator that takes it: see the evaluators' logs, and restart those that died. An evaluator that is only slow must say 'working'."));
  }

  private static Optional<Stall> unserved(Traffic traffic) {
    return traffic.unserved() && traffic.quiet() > UNSERVED_SECONDS
        ? Optional.of(
            new Stall(
                Stall.Reason.NO_EVALUATOR,
                "Waiting for an evaluator on " + traffic.queue() + ".",
                "Start one with 'sluice evaluator STUDY --kafka HOST:PORT'."))
        : Optional.empty();
  }

  private Optional<Stall> longEvaluation(List<Pending> open, Traffic traffic) {
    boolean first = Double.isNaN(traffic.usual());
    if (traffic.unanswered() <= STUCK_SECONDS || (first && hasTimeout)) {
      return Optional.empty();
    }
    for (Pending it : open) {
      double limit =
          first
              ? QUIET_SECONDS
              : Math.max(LONG_SECONDS, USUAL_DURATIONS * traffic.usual() * it.chunk.count());
      for (Map.Entry<KnownEvaluator, Double> holder : it.holders.entrySet()) {
        double seconds = traffic.now() - holder.getValue();
        if (seconds > limit) {
          return Optional.of(
              new Stall(
                  Stall.Reason.LONG_EVALUATION,
                  "The evaluation at "
                      + Wording.place(workload, it.chunk)
                      + " has run for over "
                      + Wording.atLeast(seconds)
                      + (holder.getKey().isNamed() ? " on " + holder.getKey().name : "")
                      + (first ? ", and none has ended yet." : ", far longer than the others."),
                  hasTimeout
                      ? "If the simulator hangs, shorten simulator.timeout, or end its process."
                      : "If the simulator hangs, set simulator.timeout and go on with the study, or end the simulator's process."));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Stall> disputed(List<Pending> open, Traffic traffic) {
    for (Pending it : open) {
      DisputedFailure dispute = it.dispute;
      if (traffic.unanswered() > STUCK_SECONDS
          && dispute != null
          && it.holders.isEmpty()
          && !dispute.credible(roster).isEmpty()) {
        String error = dispute.failure(roster).error();
        return Optional.of(
            new Stall(
                Stall.Reason.NOT_TAKEN,
                "The evaluation at "
                    + Wording.place(workload, it.chunk)
                    + " failed, and waits for another evaluator to try it"
                    + (error.isEmpty() ? "." : ": " + Wording.gist(error)),
                "If the others are gone, the failure is recorded within a minute."));
      }
    }
    return Optional.empty();
  }

  private static Optional<Stall> notTaken(Traffic traffic) {
    return traffic.quiet() > QUIET_SECONDS && !(traffic.quiet() < USUAL_DURATIONS * traffic.usual())
        ? Optional.of(
            new Stall(
                Stall.Reason.NOT_TAKEN,
                "No evaluator on "
                    + traffic.queue()
                    + " has said a word to this study for over "
                    + Wording.atLeast(traffic.quiet())
                    + ".",
                "They may be busy with other studies: add evaluators, or see their logs."))
        : Optional.empty();
  }
}
