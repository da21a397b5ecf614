package dev.sluice.evaluator;

import dev.sluice.common.BadInputException;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Serves one simulator's requests from a transport, on a fixed number of workers. */
public final class Evaluator implements AutoCloseable {
  private static final int MAX_WORKERS = 4096;
  private static final long BEAT_CHECK_MILLIS = 250;
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final Thread exitHook = new Thread(this::leave, "sluice-evaluator-exit");
  private final Thread heart = new Thread(this::beat, "sluice-heartbeat");
  private final Disposable.Swap stopNotices = Disposables.swap();
  private final Disposable.Swap shortcut = Disposables.swap();
  private final List<Worker> workers = new ArrayList<>();
  private final Admission admission;
  private final Standing standing;
  private final JobQueue jobs;
  private boolean left;

  private Evaluator(
      Admission admission,
      Standing standing,
      IntFunction<Simulator> simulators,
      int count,
      EvaluatorObserver observer) {
    if (count < 1 || count > MAX_WORKERS) {
      throw new BadInputException(
          "an evaluator has from 1 to " + MAX_WORKERS + " workers, not " + count);
    }
    this.admission = admission;
    this.standing = standing;
    jobs = new JobQueue(count, standing, ended::completeExceptionally);
    Worker.Shared shared =
        new Worker.Shared(
            simulators,
            jobs,
            admission,
            standing,
            new BrokenSimulatorDetector(),
            new Incidents(observer),
            observer);
    for (int number = 1; number <= count; number++) {
      workers.add(new Worker(shared, number));
    }
  }

  /**
   * Serves the simulator that a study defines.
   *
   * @param folder where its programs start: the study file's folder
   * @throws BadInputException as {@link #validate} does
   */
  public static Evaluator start(
      Transport transport, Study study, Path folder, int workers, EvaluatorObserver observer) {
    return start(transport, null, study, folder, workers, observer);
  }

  /** The same under a name of the user's, which no other evaluator of that simulator may have. */
  public static Evaluator start(
      Transport transport,
      @Nullable String name,
      Study study,
      Path folder,
      int workers,
      EvaluatorObserver observer) {
    SimulatorSpec spec = study.simulator();
    Standing standing = standing(transport, name, () -> ModelVersion.of(study, folder), observer);
    Admission admission = new Admission(spec.name(), spec.fingerprint());
    IntFunction<Simulator> simulators = Simulators.of(study, folder);
    Evaluator evaluator =
        new Evaluator(admission, standing, simulators, workers, observer)
            .serve(transport, spec.name());
    if (spec.program() instanceof SimulatorSpec.Builtin) {
      evaluator.shortcut.update(
          transport.offer(
              spec.name(), new BuiltinShortcut(simulators.apply(0), admission, observer)));
    }
    return evaluator;
  }

  /** Serves a Java function under a simulator's name. It has no timeout and no fingerprint. */
  public static Evaluator start(
      Transport transport,
      String simulator,
      SimulatorFunction function,
      int workers,
      EvaluatorObserver observer) {
    return new Evaluator(
            new Admission(simulator, null),
            standing(transport, null, () -> "", observer),
            worker -> FunctionSimulator.ofNumbers(function),
            workers,
            observer)
        .serve(transport, simulator);
  }

  /** The same for a Java function that gives named outputs. */
  public static Evaluator startWithOutputs(
      Transport transport,
      String simulator,
      SimulatorFunction.WithOutputs function,
      int workers,
      EvaluatorObserver observer) {
    return new Evaluator(
            new Admission(simulator, null),
            standing(transport, null, () -> "", observer),
            worker -> FunctionSimulator.ofOutputs(function),
            workers,
            observer)
        .serve(transport, simulator);
  }

  /**
   * Looks at a study's simulator without running it, which is worth doing before a broker starts.
   *
   * @throws BadInputException for a missing program, or a wrong placeholder, pattern or built-in
   */
  public static void validate(Study study, Path folder) {
    Simulators.of(study, folder);
  }

  /** What studies know it by; empty within one process. */
  public String name() {
    return standing.sender().name();
  }

  /** Of its model, as {@link ModelVersion} gives it. */
  public String version() {
    return standing.sender().version();
  }

  /** Completes when the evaluator is closed, and fails if its transport does. */
  public Mono<Void> ended() {
    return Mono.fromFuture(ended, true);
  }

  /** Ends every process that was started, and hands unanswered requests on to other evaluators. */
  @Override
  public void close() {
    leave();
    try {
      Runtime.getRuntime().removeShutdownHook(exitHook);
    } catch (IllegalStateException exiting) {
      // The hook runs anyway, and finds nothing left to do.
    }
  }

  private static Standing standing(
      Transport transport,
      @Nullable String name,
      Supplier<String> version,
      EvaluatorObserver observer) {
    String known =
        transport.isLocal() ? "" : Objects.requireNonNullElseGet(name, DefaultName::next);
    return new Standing(known, version, observer::warn, System::nanoTime);
  }

  private Evaluator serve(Transport transport, String simulator) {
    Runtime.getRuntime().addShutdownHook(exitHook);
    try {
      stopNotices.update(
          transport.stopNotices().subscribe(this::stop, ended::completeExceptionally));
      Flux<Delivery> requests = transport.requests(simulator, jobs::room);
      // A member that only paused would keep its partitions, and the requests in them.
      (transport.isLocal()
              ? requests
              : standing.membership().switchMap(member -> member ? requests : Flux.never()))
          .subscribe(jobs);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    workers.forEach(Worker::start);
    heart.setDaemon(true);
    heart.start();
    return this;
  }

  private void stop(String session) {
    admission.stop(session);
    standing.stopped(session);
    workers.forEach(Worker::abortIfStopped);
  }

  private void beat() {
    try {
      while (true) {
        Thread.sleep(BEAT_CHECK_MILLIS);
        long now = System.nanoTime();
        jobs.tend(now);
        for (Worker worker : workers) {
          Job job = worker.current();
          if (job != null) {
            job.beat(now);
          }
        }
      }
    } catch (InterruptedException leaving) {
      // The requests are about to be handed on.
    }
  }

  private synchronized void leave() {
    if (left) {
      return;
    }
    left = true;
    boolean interrupted = Thread.interrupted();
    jobs.stopAsking();
    shortcut.dispose();
    stopNotices.dispose();
    heart.interrupt();
    workers.forEach(Worker::leave);
    try {
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      for (Worker worker : workers) {
        worker.awaitEnd(deadline);
      }
      jobs.leave(PATIENCE);
    } catch (InterruptedException e) {
      interrupted = true;
      jobs.dispose();
    }
    ended.complete(null);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
