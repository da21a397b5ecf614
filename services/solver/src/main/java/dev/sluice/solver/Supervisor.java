package dev.sluice.solver;

import dev.sluice.kafka.Membership;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Keeps a {@link Driver} at each of this solver's studies that needs one. */
final class Supervisor implements AutoCloseable {
  private static final Duration ROUND = Duration.ofMillis(250);
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final Shared shared;
  private final Map<String, Driver> drivers = new HashMap<>();
  private final Membership membership;
  private final Scheduler rounds =
      Schedulers.newBoundedElastic(1, 1, "sluice-supervisor", 60, true);
  private boolean closed;

  Supervisor(Shared shared, Consumer<RuntimeException> onFailure) {
    this.shared = shared;
    membership = shared.store().join(onFailure);
    rounds.schedulePeriodically(this::reviewAll, 0, ROUND.toMillis(), TimeUnit.MILLISECONDS);
  }

  boolean owns(String name) {
    return membership.owns(name);
  }

  /** Acts on a study now, and not in the next round. */
  synchronized void review(String name) {
    Driver driver = drivers.get(name);
    if (driver == null) {
      startIfNeeded(name);
    } else {
      driver.wake();
    }
  }

  /** Lets go of every study first, so that whoever takes over finds them at rest. */
  @Override
  public synchronized void close() {
    closed = true;
    rounds.dispose();
    drivers.values().forEach(Driver::release);
    CompletableFuture.allOf(
            drivers.values().stream().map(Driver::done).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, GRACE.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    membership.close();
  }

  private synchronized void reviewAll() {
    drivers.values().removeIf(driver -> driver.done().isDone());
    drivers.forEach(
        (name, driver) -> {
          if (!membership.owns(name)) {
            driver.release();
          }
        });
    shared.catalogue().all().forEach(submission -> startIfNeeded(submission.name()));
    shared.statuses().names().forEach(this::startIfNeeded);
  }

  private void startIfNeeded(String name) {
    if (!closed
        && !drivers.containsKey(name)
        && membership.owns(name)
        && shared.store().outage().isEmpty()
        && (shared.unsettled(name).isPresent() || shared.leftover(name).isPresent())) {
      drivers.put(name, Driver.start(shared, name));
    }
  }
}
