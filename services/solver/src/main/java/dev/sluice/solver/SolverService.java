package dev.sluice.solver;

import dev.sluice.kafka.KafkaTransport;
import dev.sluice.kafka.ServiceStore;
import dev.sluice.monitor.http.Listener;
import dev.sluice.monitor.http.Route;
import dev.sluice.monitor.http.WebServer;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.study.StudyCheck;
import java.net.URI;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * One solver process. Any number of them share the studies on a cluster, take over each other's,
 * and answer for all. None of them ever runs a study's command.
 */
public final class SolverService implements AutoCloseable {
  private final CompletableFuture<Void> ending = new CompletableFuture<>();
  private final Deque<Runnable> closers = new ConcurrentLinkedDeque<>();
  private final WebServer server;
  private volatile @Nullable Supervisor supervisor;
  private volatile @Nullable Housekeeper housekeeper;

  private SolverService(
      KafkaTransport kafka,
      Listener listener,
      Meters meters,
      StudyCheck check,
      ServiceLimits limits) {
    try {
      ServiceStore store = kafka.serviceStore();
      SubmissionRegistry catalogue =
          new SubmissionRegistry(
              store, this::changed, study -> deleted(study, meters), ending::completeExceptionally);
      closers.push(catalogue::close);
      Statuses statuses = new Statuses(store, ending::completeExceptionally);
      closers.push(statuses::close);
      StartStalls stalls = new StartStalls(store, catalogue, statuses, meters);
      closers.push(stalls::close);
      Shared shared =
          new Shared(kafka, store, catalogue, statuses, meters, stalls, new StudyMemory());
      List<Route> routes = new WritingRoutes(shared, check, limits).all();
      // Before joining the group, so that a port in use disturbs no other solver.
      server = WebServer.start(listener, meters, new StoredStudies(shared), routes);
      closers.push(server::close);
      Supervisor started = new Supervisor(shared, ending::completeExceptionally);
      closers.push(started::close);
      supervisor = started;
      Housekeeper keeper = new Housekeeper(shared, started::owns, limits.idleTopics());
      closers.push(keeper::close);
      housekeeper = keeper;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Returns once it knows every study on the cluster and listens.
   *
   * @param check finds what the reader cannot in a submitted study, such as a wrong solver option
   */
  public static SolverService start(
      KafkaTransport kafka,
      Listener listener,
      Meters meters,
      StudyCheck check,
      ServiceLimits limits) {
    return new SolverService(kafka, listener, meters, check, limits);
  }

  public URI url() {
    return server.url();
  }

  /** Completes when it is closed, and fails if it loses its access to Kafka for good. */
  public Mono<Void> ended() {
    return Mono.fromFuture(ending, true);
  }

  /** Leaves its studies to the other solvers, or to the next one that starts. */
  @Override
  public void close() {
    for (Runnable closer = closers.poll(); closer != null; closer = closers.poll()) {
      closer.run();
    }
    ending.complete(null);
  }

  List<Route> routes() {
    return server.routes();
  }

  private void deleted(Submission study, Meters meters) {
    meters.forget(study.name());
    Housekeeper present = housekeeper;
    if (present != null) {
      present.deleted(study);
    }
  }

  private void changed(String name) {
    Supervisor present = supervisor;
    if (present != null) {
      present.review(name);
    }
  }
}
