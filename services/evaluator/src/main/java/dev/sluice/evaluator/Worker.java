package dev.sluice.evaluator;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A thread that evaluates one request at a time. */
final class Worker {
  private final Shared shared;
  private final int number;
  private final Thread thread;
  private @Nullable Job current;
  private boolean leaving;

  /** What all workers of one evaluator have in common. */
  record Shared(
      IntFunction<Simulator> simulators,
      JobQueue jobs,
      Admission admission,
      Standing standing,
      BrokenSimulatorDetector detector,
      Incidents incidents,
      EvaluatorObserver observer) {}

  Worker(Shared shared, int number) {
    this.shared = shared;
    this.number = number;
    thread = new Thread(this::work, "sluice-worker-" + number);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  synchronized @Nullable Job current() {
    return current;
  }

  /** Breaks off the evaluation in hand if its study has been stopped. */
  synchronized void abortIfStopped() {
    if (current != null && shared.admission().isStopped(current.request())) {
      thread.interrupt();
    }
  }

  synchronized void leave() {
    leaving = true;
    thread.interrupt();
  }

  void awaitEnd(long deadline) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
  }

  private void work() {
    try {
      Job first = null;
      while (true) {
        first = workUntilRestart(first);
      }
    } catch (InterruptedException leavingNow) {
      // What this worker held is handed on when the job queue leaves.
    }
  }

  /** Returns the first job that needs a new simulator. */
  private Job workUntilRestart(@Nullable Job first) throws InterruptedException {
    int restarts = shared.standing().restarts();
    try (Simulator simulator = shared.simulators().apply(number - 1)) {
      Attempts attempts = new Attempts(simulator, shared.detector(), shared.incidents());
      Job job = first == null ? shared.jobs().next() : first;
      for (; restarts == shared.standing().restarts(); job = shared.jobs().next()) {
        serve(job, attempts);
      }
      return job;
    }
  }

  private void serve(Job job, Attempts attempts) throws InterruptedException {
    Request request = job.request();
    if (!shared.admission().isStopped(request) && shared.standing().declines(request)) {
      shared.jobs().decline(job, Reply.returned(request.id()));
      return;
    }
    long began = System.nanoTime();
    Outcome answer;
    try {
      answer = evaluate(job, attempts);
    } catch (RuntimeException | Error e) {
      String reason = e instanceof Refusal refusal ? refusal.text() : "the evaluator met " + e;
      shared.incidents().refused(request, reason);
      shared.standing().refused(request, reason);
      shared.jobs().decline(job, Reply.refused(request.id(), reason));
      return;
    }
    if (answer == null) {
      shared.observer().skipped();
      shared.jobs().skip(job);
      return;
    }
    long nanos = System.nanoTime() - began;
    shared.observer().evaluated(request.seeds().length, nanos);
    shared.standing().evaluated(request, answer, nanos);
    Reply reply = answer.reply(request, nanos);
    shared.jobs().answer(job, reply, nanos);
  }

  /** Null if the request's study has been stopped. */
  private @Nullable Outcome evaluate(Job job, Attempts attempts) throws InterruptedException {
    if (!take(job)) {
      return null;
    }
    shared.observer().busy();
    try {
      shared.admission().requireOurSimulator(job.request());
      job.begin(shared.jobs().isSlow());
      return attempts.answer(job.request());
    } catch (InterruptedException e) {
      if (!shared.admission().isStopped(job.request())) {
        throw new Refusal("the simulator was interrupted");
      }
      return null;
    } finally {
      shared.observer().idle();
      release();
    }
  }

  private synchronized boolean take(Job job) {
    current = shared.admission().isStopped(job.request()) ? null : job;
    return current != null;
  }

  /** Whatever came of an evaluation that was interrupted to leave must not be reported. */
  private synchronized void release() throws InterruptedException {
    current = null;
    Thread.interrupted();
    if (leaving) {
      throw new InterruptedException();
    }
  }
}
