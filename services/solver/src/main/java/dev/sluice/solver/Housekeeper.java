package dev.sluice.solver;

import dev.sluice.kafka.OutageException;
import dev.sluice.kafka.SimulatorTopics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Keeps the service from growing with the studies that have come and gone. */
final class Housekeeper implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Housekeeper.class);
  private static final Duration ROUND = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** The solver that would run a study of this name writes the checkpoints. */
  private static final String CHECKPOINT_TOKEN = "";

  /** When to try a simulator's topics next, and how long to pause if they are in use then. */
  private record RemovalTry(long at, long pause) {
    static RemovalTry after(Duration delay) {
      return new RemovalTry(System.nanoTime() + delay.toNanos(), ROUND.toNanos());
    }

    RemovalTry next() {
      return new RemovalTry(
          System.nanoTime() + pause, Math.min(2 * pause, LONGEST_PAUSE.toNanos()));
    }
  }

  private final Shared shared;
  private final Predicate<String> owns;
  private final Duration idleTopics;
  private final SimulatorTopics topics;
  private final Map<String, RemovalTry> attempts = new HashMap<>();
  private final Set<String> orphans = ConcurrentHashMap.newKeySet();
  private final Set<String> warned = new HashSet<>();
  private final Scheduler rounds =
      Schedulers.newBoundedElastic(1, 1, "sluice-housekeeper", 60, true);
  private long listedAt = System.nanoTime() - LONGEST_PAUSE.toNanos();

  /**
   * Starts its rounds.
   *
   * @param owns whether a name is this solver's, so that only one of them acts on it
   * @param idleTopics how long a simulator's topics stay after its last study has ended
   */
  Housekeeper(Shared shared, Predicate<String> owns, Duration idleTopics) {
    this.shared = shared;
    this.owns = owns;
    this.idleTopics = idleTopics;
    topics = shared.store().simulatorTopics();
    rounds.schedulePeriodically(this::round, 0, ROUND.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** A deleted study's topics go at once, unless another study names its simulator. */
  void deleted(Submission study) {
    orphans.add(simulator(study));
  }

  @Override
  public void close() {
    rounds.dispose();
  }

  private void round() {
    if (shared.store().outage().isEmpty()) {
      tolerate("Solvers will start more slowly, without checkpoints", this::checkpoint);
      tolerate("Unused topics stay", this::removeTopics);
    }
  }

  private void checkpoint() {
    CommandHistory history = shared.catalogue().history();
    history.forgetDeletions(shared.statuses().submissions());
    if (owns.test(CHECKPOINT_TOKEN)) {
      history.checkpointIfDue().ifPresent(it -> shared.store().checkpoints().add(it.encode()));
    }
  }

  private void removeTopics() {
    for (String orphan : List.copyOf(orphans)) {
      orphans.remove(orphan);
      if (shared.catalogue().all().stream().map(Housekeeper::simulator).noneMatch(orphan::equals)) {
        attempts.put(orphan, RemovalTry.after(Duration.ZERO));
      }
    }
    attempts.keySet().removeAll(wanted());
    long now = System.nanoTime();
    List<String> due =
        attempts.entrySet().stream()
            .filter(it -> now - it.getValue().at() >= 0)
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(ArrayList::new));
    if (due.isEmpty() && now - listedAt < Math.min(idleTopics.toNanos(), LONGEST_PAUSE.toNanos())) {
      return;
    }
    listedAt = now;
    due.forEach(simulator -> attempts.computeIfPresent(simulator, (name, it) -> it.next()));
    Set<String> present = topics.simulators();
    present.forEach(simulator -> attempts.putIfAbsent(simulator, RemovalTry.after(idleTopics)));
    for (String simulator : due) {
      // A study that was deleted as it started may make its topics a little later.
      attempts.computeIfPresent(
          simulator,
          (name, it) -> present.contains(name) || it.pause() < LONGEST_PAUSE.toNanos() ? it : null);
    }
    due.removeIf(simulator -> !present.contains(simulator) || !owns.test(simulator));
    topics.removeIdle(due, this::isUnwanted);
  }

  private boolean isUnwanted(String simulator) {
    shared.catalogue().catchUp(PATIENCE);
    return !wanted().contains(simulator);
  }

  /** The simulators of the studies that have not ended. */
  private Set<String> wanted() {
    return shared.catalogue().all().stream()
        .filter(it -> !shared.statuses().isSettled(it))
        .map(Housekeeper::simulator)
        .collect(Collectors.toSet());
  }

  private void tolerate(String consequence, Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      if (!(e instanceof OutageException) && !rounds.isDisposed() && warned.add(consequence)) {
        LOG.warn("{}: {}", consequence, e.getMessage());
      }
      LOG.debug(consequence, e);
    }
  }

  private static String simulator(Submission it) {
    return it.study().simulator().name();
  }
}
