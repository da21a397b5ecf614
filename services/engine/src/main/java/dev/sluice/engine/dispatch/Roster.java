package dev.sluice.engine.dispatch;

import dev.sluice.protocol.Routing;
import dev.sluice.protocol.Sender;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The evaluators that a study has heard from, and which of them are fit to answer it. */
final class Roster {
  /** The most that a status or a request names. */
  static final int MOST_LISTED = 32;

  private static final int MOST_KNOWN = 4096;
  private static final double SILENT_SECONDS = 30;
  private static final double IDLE_EVALUATIONS = 20;
  private static final double REVIEW_SECONDS = 0.1;

  /** The longest silent comes first. */
  private final Map<String, KnownEvaluator> known = new LinkedHashMap<>(16, 0.75f, true);

  private final boolean versionGiven;
  private String version;
  private double firstHeard = Double.NaN;
  private double reviewedAt = Double.NEGATIVE_INFINITY;
  private double usualSeconds = Double.NaN;
  private Routing routing = Routing.NONE;
  private int active;

  /**
   * @param version the only one that may answer; if empty, the first that gives a value
   * @param versionGiven whether the study names it, so that every request should
   */
  Roster(String version, boolean versionGiven) {
    this.version = version;
    this.versionGiven = versionGiven;
  }

  KnownEvaluator heard(Sender sender, double now) {
    firstHeard = Double.isNaN(firstHeard) ? now : firstHeard;
    KnownEvaluator it = known.computeIfAbsent(sender.name(), name -> new KnownEvaluator(name, now));
    if (known.size() > MOST_KNOWN) {
      known.remove(known.keySet().iterator().next());
    }
    it.version = sender.version();
    it.lastHeard = now;
    it.awaitedSince = Double.NaN;
    if (!isFit(it)) {
      changed();
    }
    return it;
  }

  /** It has given a value that is about to be recorded. */
  void adoptVersionOf(KnownEvaluator it) {
    version = version.isEmpty() ? it.version : version;
  }

  /** Makes the next request reflect an evaluator's new standing. */
  void changed() {
    reviewedAt = Double.NEGATIVE_INFINITY;
  }

  String version() {
    return version;
  }

  Collection<KnownEvaluator> all() {
    return known.values();
  }

  boolean hasNamed() {
    return known.size() > (known.containsKey("") ? 1 : 0);
  }

  double firstHeard() {
    return firstHeard;
  }

  boolean isMismatched(KnownEvaluator it) {
    return !version.isEmpty() && !it.version.isEmpty() && !it.version.equals(version);
  }

  boolean isFit(KnownEvaluator it) {
    return it.fault() == null && !isMismatched(it);
  }

  boolean isActive(KnownEvaluator it, double now) {
    // An idle evaluator says nothing, and it may be idle for as long as another holds the study up.
    double idle =
        Double.isNaN(it.meanRecentSeconds()) ? 0 : IDLE_EVALUATIONS * it.meanRecentSeconds();
    return isFit(it) && now - it.lastHeard < SILENT_SECONDS + idle;
  }

  /** Whether a study would be held up by waiting for its word. */
  boolean lags(KnownEvaluator it) {
    return it.overdue || isSlow(it);
  }

  /** How many fit evaluators have been heard lately. */
  int active(double now) {
    review(now);
    return active;
  }

  /** The median evaluator's time for one evaluation, or NaN. */
  double usualSeconds(double now) {
    review(now);
    return usualSeconds;
  }

  /** What every request should say. It is nothing while all is well. */
  Routing routing(double now) {
    review(now);
    return routing;
  }

  /** The named evaluators, those in trouble first. Any beyond {@link #MOST_LISTED} are summed. */
  List<EvaluatorStatus> statuses(double now) {
    review(now);
    List<EvaluatorStatus> all =
        known.values().stream()
            .filter(KnownEvaluator::isNamed)
            .map(it -> status(it, now))
            .sorted(
                Comparator.comparing((EvaluatorStatus it) -> it.trouble() == null)
                    .thenComparing(it -> it.state() == EvaluatorStatus.State.SILENT)
                    .thenComparing(EvaluatorStatus::name))
            .toList();
    if (all.size() <= MOST_LISTED) {
      return all;
    }
    List<EvaluatorStatus> listed = new ArrayList<>(all.subList(0, MOST_LISTED));
    listed.add(sum(all.subList(MOST_LISTED, all.size())));
    return listed;
  }

  /** A sentence on why an evaluator's answers do not count, or null if they do. */
  @Nullable String complaint(KnownEvaluator it) {
    String who = it.isNamed() ? "Evaluator " + it.name : "An evaluator";
    if (it.fault() != null) {
      return who + " " + it.fault();
    }
    return isMismatched(it)
        ? who + " has version " + it.version + " of the model, and the study has " + version + "."
        : null;
  }

  private EvaluatorStatus status(KnownEvaluator it, double now) {
    // One that has stepped back is silent for up to a minute at a time.
    if (now - it.lastHeard > (isFit(it) && !isSlow(it) ? SILENT_SECONDS : 4 * SILENT_SECONDS)) {
      return it.status(EvaluatorStatus.State.SILENT, null, now);
    }
    if (!isFit(it)) {
      return it.status(
          it.fault() == null ? EvaluatorStatus.State.MISMATCHED : EvaluatorStatus.State.BROKEN,
          complaint(it),
          now);
    }
    return isSlow(it)
        ? it.status(
            EvaluatorStatus.State.SLOW,
            "Evaluator "
                + it.name
                + " takes over "
                + Routing.SLOWDOWN
                + " times as long as the others.",
            now)
        : it.status(EvaluatorStatus.State.SERVING, null, now);
  }

  private boolean isSlow(KnownEvaluator it) {
    return it.sampleSeconds() > Routing.SLOWDOWN * usualSeconds
        && it.sampleSeconds() > Stragglers.LEAST_DELAY_SECONDS;
  }

  private void review(double now) {
    if (now - reviewedAt < REVIEW_SECONDS) {
      return;
    }
    reviewedAt = now;
    List<KnownEvaluator> present = known.values().stream().filter(it -> isActive(it, now)).toList();
    double[] times =
        present.stream()
            .mapToDouble(KnownEvaluator::meanRecentSeconds)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    active = present.size();
    usualSeconds = times.length == 0 ? Double.NaN : times[(times.length - 1) / 2];
    List<String> slow = lastHeardNames(this::isSlow);
    routing =
        new Routing(
            versionGiven || known.values().stream().anyMatch(this::isMismatched) ? version : "",
            List.of(),
            lastHeardNames(it -> it.fault() != null),
            slow,
            slow.isEmpty() ? Double.NaN : usualSeconds,
            false);
  }

  private List<String> lastHeardNames(Predicate<KnownEvaluator> which) {
    List<String> names =
        known.values().stream()
            .filter(KnownEvaluator::isNamed)
            .filter(which)
            .map(it -> it.name)
            .toList();
    return names.subList(Math.max(0, names.size() - MOST_LISTED), names.size());
  }

  private static EvaluatorStatus sum(List<EvaluatorStatus> rest) {
    return new EvaluatorStatus(
        "(others)",
        "",
        EvaluatorStatus.State.SERVING,
        rest.stream().mapToLong(EvaluatorStatus::evaluations).sum(),
        rest.stream().mapToLong(EvaluatorStatus::failures).sum(),
        rest.stream().mapToDouble(EvaluatorStatus::seconds).sum(),
        rest.stream().mapToDouble(EvaluatorStatus::rate).sum(),
        null);
  }
}
