package dev.sluice.solver;

import dev.sluice.kafka.ServiceStore;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.monitor.metrics.StudyMeters;
import dev.sluice.protocol.transport.Stall;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Why studies cannot start. A running study reports its stalls itself. */
final class StartStalls implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StartStalls.class);
  private static final Duration ROUND = Duration.ofSeconds(2);

  /** A stall as the metrics show it. */
  private record Shown(String submission, Stall stall, StudyMeters meters) {}

  private final ServiceStore store;
  private final SubmissionRegistry catalogue;
  private final Statuses statuses;
  private final Meters meters;
  private final Map<String, Shown> shown = new HashMap<>();
  private final Scheduler rounds = Schedulers.newBoundedElastic(1, 1, "sluice-stalls", 60, true);

  StartStalls(ServiceStore store, SubmissionRegistry catalogue, Statuses statuses, Meters meters) {
    this.store = store;
    this.catalogue = catalogue;
    this.statuses = statuses;
    this.meters = meters;
    rounds.schedulePeriodically(new ClusterWatch(), 0, ROUND.toMillis(), TimeUnit.MILLISECONDS);
  }

  synchronized Optional<Stall> of(Submission it) {
    return Optional.ofNullable(shown.get(it.name()))
        .filter(known -> known.submission().equals(it.id()))
        .map(Shown::stall);
  }

  synchronized void show(Submission it, Stall stall) {
    if (!of(it).equals(Optional.of(stall))) {
      StudyMeters series = meters.study(it.study());
      series.follow(Flux.just(statuses.progress(it).stalled(stall)).concatWith(Flux.never()));
      shown.put(it.name(), new Shown(it.id(), stall, series));
    }
  }

  synchronized void clear(String name) {
    Shown known = shown.remove(name);
    if (known != null) {
      known.meters().close();
    }
  }

  @Override
  public void close() {
    rounds.dispose();
  }

  private synchronized void clearIf(BiPredicate<String, Stall> over) {
    Map.copyOf(shown)
        .forEach(
            (name, known) -> {
              if (over.test(name, known.stall())) {
                clear(name);
              }
            });
  }

  /** Without groups no study has a solver, so each solver looks for such faults itself. */
  private final class ClusterWatch implements Runnable {
    private Optional<Stall> last = Optional.empty();

    @Override
    public void run() {
      try {
        Map<String, Submission> waiting =
            catalogue.all().stream()
                .filter(it -> !statuses.isSettled(it))
                .collect(Collectors.toMap(Submission::name, it -> it, (first, second) -> second));
        Optional<Stall> fault = waiting.isEmpty() ? Optional.empty() : store.fault();
        Optional<Stall> mended = last.filter(it -> !fault.equals(Optional.of(it)));
        clearIf((name, stall) -> !waiting.containsKey(name) || mended.equals(Optional.of(stall)));
        fault.ifPresent(stall -> waiting.values().forEach(it -> show(it, stall)));
        last = fault;
      } catch (RuntimeException e) {
        LOG.debug("The cluster's settings are unknown", e);
      }
    }
  }
}
