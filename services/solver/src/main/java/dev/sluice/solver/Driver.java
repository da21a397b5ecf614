package dev.sluice.solver;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.engine.Progress;
import dev.sluice.engine.StudyRun;
import dev.sluice.kafka.Claim;
import dev.sluice.kafka.OutageException;
import dev.sluice.monitor.metrics.StudyMeters;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.Result;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings one study to where its user wants it, on a thread of its own: runs, extends, stops or
 * erases it. It ends when that is done, or when the study is no longer this solver's.
 */
final class Driver {
  private static final Logger LOG = LoggerFactory.getLogger(Driver.class);
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration TICK = Duration.ofMillis(500);

  /** Long enough for a solver that was paused to learn that its studies have moved. */
  private static final Duration BACK_OFF = Duration.ofSeconds(3);

  private final Shared shared;
  private final String name;
  private final Semaphore alarm = new Semaphore(0);
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  private final CompletableFuture<Boolean> done = new CompletableFuture<>();

  private Driver(Shared shared, String name) {
    this.shared = shared;
    this.name = name;
  }

  static Driver start(Shared shared, String name) {
    Driver driver = new Driver(shared, name);
    Thread thread = new Thread(driver::work, "sluice-driver-" + name);
    thread.setDaemon(true);
    thread.start();
    return driver;
  }

  CompletableFuture<Boolean> done() {
    return done;
  }

  /** Makes it look at the catalogue now. */
  void wake() {
    alarm.release();
  }

  /** Makes it let go of the study without recording anything, for another solver to take over. */
  void release() {
    released.complete(true);
    wake();
  }

  private void work() {
    try {
      catchUp();
      shared.leftover(name).ifPresentOrElse(this::erase, this::runIfUnsettled);
      // Until its own last status has come back, the study would look unfinished.
      catchUp();
    } catch (RuntimeException e) {
      if (!released.isDone()) {
        LOG.warn("Study {} is interrupted, and will go on: {}", name, e.getMessage());
        released.copy().completeOnTimeout(true, BACK_OFF.toMillis(), TimeUnit.MILLISECONDS).join();
      }
    } finally {
      done.complete(true);
    }
  }

  private void catchUp() {
    if (!released.isDone()) {
      shared.statuses().catchUp(PATIENCE);
      shared.catalogue().catchUp(PATIENCE);
    }
  }

  private void erase(Statuses.Status leftover) {
    try (Claim claim = shared.store().claim(name)) {
      claim.erase(leftover.submission());
    }
  }

  private void runIfUnsettled() {
    Submission submission = shared.unsettled(name).orElse(null);
    if (submission == null || released.isDone()) {
      return;
    }
    try (Claim claim = shared.store().claim(name)) {
      // Closing the claim also frees a thread that waits for Kafka.
      var unused = released.thenRun(claim::close);
      shared.stalls().clear(name);
      long bytes = shared.memory().require(submission.study());
      if (shared.memory().take(bytes) || awaitMemory(claim, submission, bytes)) {
        try {
          run(claim, submission);
        } finally {
          shared.memory().giveBack(bytes);
        }
      }
    } catch (OutageException e) {
      e.stall().ifPresent(stall -> shared.stalls().show(submission, stall));
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (released.isDone()) {
        return;
      }
      String error = explain(e);
      LOG.warn("Study {} failed: {}", name, error);
      LOG.debug("Where it failed", e);
      Progress failed = Progresses.failed(shared.statuses().progress(submission), error);
      shared.store().announce(name, Statuses.encode(submission, failed));
    }
  }

  private static String explain(Throwable fault) {
    if (fault instanceof OutOfMemoryError || fault.getCause() instanceof OutOfMemoryError) {
      return StudyMemory.exhausted();
    }
    boolean expected = fault instanceof BadInputException || fault instanceof FailureException;
    return expected ? String.valueOf(fault.getMessage()) : "unexpected error: " + fault;
  }

  /** Returns true with the memory taken, or false once the study is not to start here after all. */
  private boolean awaitMemory(Claim claim, Submission submission, long bytes) {
    Progress known = shared.statuses().progress(submission);
    Stall stall = shared.memory().shortage(bytes);
    claim.announce(Statuses.encode(submission, Progresses.heldUp(known, stall)));
    claim.settle();
    shared.stalls().show(submission, stall);
    try {
      while (!released.isDone()) {
        Submission wanted =
            shared
                .catalogue()
                .find(name)
                .filter(it -> it.id().equals(submission.id()))
                .orElse(null);
        if (wanted == null || wanted.stopped()) {
          new Announcer(claim).ended(submission, Progresses.stopped(known));
          return false;
        }
        if (shared.memory().take(bytes)) {
          return true;
        }
        sleep();
      }
      return false;
    } finally {
      shared.stalls().clear(name);
    }
  }

  private void run(Claim claim, Submission first) {
    StudyMeters meters = shared.meters().study(first.study());
    long started = System.nanoTime();
    StudyRun run;
    try {
      run = StudyRun.start(first.study(), claim.log(first.id()), shared.transport(), meters);
    } catch (RuntimeException e) {
      meters.close();
      throw e;
    }
    meters.follow(run.progress());
    LOG.info(
        "Running study {} from {} evaluations, after {} ms of reading its log",
        name,
        run.latest().result().evaluations(),
        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started));
    CompletableFuture<Result> ending = run.result().toFuture();
    var unused = ending.whenComplete((result, fault) -> wake());
    try {
      Announcer announcer = new Announcer(claim);
      Submission applied = first;
      while (!ending.isDone() && !released.isDone()) {
        applied = steer(run, applied);
        announcer.running(applied, run.latest());
        sleep();
      }
      if (!released.isDone()) {
        Result result = requireNonNull(run.result().block());
        // An extension that came as the run was ending is left for the next driver.
        boolean heeded =
            result.state() != Result.State.STOPPED
                && run.latest().study().budget().covers(applied.study().budget());
        announcer.ended(heeded ? applied : first, run.latest());
        LOG.info("Study {} is {}", name, result.state().name().toLowerCase(Locale.ROOT));
      }
    } finally {
      run.abandon();
    }
  }

  /** Passes the user's latest wish on to the run, and returns it. */
  private Submission steer(StudyRun run, Submission applied) {
    Submission wanted =
        shared.catalogue().find(name).filter(it -> it.id().equals(applied.id())).orElse(null);
    if (wanted == null || wanted.stopped()) {
      run.stop();
      return applied;
    }
    if (wanted.revision() > applied.revision()) {
      run.extend(wanted.study().budget());
    }
    return wanted;
  }

  private void sleep() {
    try {
      if (alarm.tryAcquire(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
        alarm.drainPermits();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      release();
    }
  }
}
