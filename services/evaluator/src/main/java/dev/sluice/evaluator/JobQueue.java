package dev.sluice.evaluator;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.transport.Delivery;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.reactivestreams.Subscription;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.BaseSubscriber;

/** Takes requests from the transport as {@link Demand} allows, and gives the replies back. */
final class JobQueue extends BaseSubscriber<Delivery> {
  private static final Logger LOG = LoggerFactory.getLogger(Evaluator.class);
  private static final int MAX_UNWRITTEN = 4096;

  /** Many times what the reserve should last. */
  private static final long LONG_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** Bounded by the demand. */
  private final BlockingQueue<Job> waiting = new LinkedBlockingQueue<>();

  private final Semaphore unwritten = new Semaphore(MAX_UNWRITTEN);
  private final Demand demand;
  private final Standing standing;
  private final Consumer<Throwable> onFailure;
  private volatile long lastReceived = System.nanoTime();
  private volatile boolean leaving;

  JobQueue(int workers, Standing standing, Consumer<Throwable> onFailure) {
    this.standing = standing;
    demand = new Demand(workers);
    this.onFailure = onFailure;
  }

  @Override
  protected void hookOnSubscribe(Subscription subscription) {
    ask(demand.open());
  }

  @Override
  protected void hookOnNext(Delivery delivery) {
    demand.received();
    Job job = new Job(delivery, standing.sender());
    lastReceived = job.receivedAt();
    waiting.add(job);
  }

  @Override
  protected void hookOnError(Throwable error) {
    onFailure.accept(error);
  }

  Job next() throws InterruptedException {
    return waiting.take();
  }

  int room() {
    return standing.isPaused() ? 0 : demand.room();
  }

  boolean isSlow() {
    return demand.isSlow();
  }

  /** Called several times a second. Requests that are stuck here go back, for others to take. */
  void tend(long now) throws InterruptedException {
    standing.tend(demand.holdsNothing());
    Job oldest = waiting.peek();
    if (now - (oldest == null ? lastReceived : oldest.receivedAt()) > LONG_WAIT_NANOS) {
      demand.forgetSpeed();
      while (oldest != null && demand.holdsMoreThanWorkers()) {
        oldest = waiting.poll();
        if (oldest != null) {
          decline(oldest, Reply.returned(oldest.request().id()));
        }
      }
    }
    waiting.forEach(job -> job.beat(now));
  }

  void answer(Job job, Reply reply, long nanos) throws InterruptedException {
    send(job, reply);
    ask(demand.answered(nanos));
  }

  void decline(Job job, Reply reply) throws InterruptedException {
    send(job, reply);
    ask(demand.dropped());
  }

  void skip(Job job) {
    job.delivery().skip();
    ask(demand.dropped());
  }

  void stopAsking() {
    leaving = true;
  }

  /** Lets finished work reach the transport, and hands the rest on. */
  void leave(Duration patience) throws InterruptedException {
    try {
      if (!unwritten.tryAcquire(MAX_UNWRITTEN, patience.toNanos(), TimeUnit.NANOSECONDS)) {
        LOG.warn("Some replies could not be written. Their requests will be sent again.");
      }
    } finally {
      dispose();
    }
  }

  private void send(Job job, Reply reply) throws InterruptedException {
    if (!unwritten.tryAcquire()) {
      unwritten.acquire();
    }
    job.reply(reply)
        .subscribe(
            null,
            error -> {
              unwritten.release();
              LOG.warn("A reply to study {} was lost: {}", job.request().study(), error.toString());
            },
            unwritten::release);
  }

  private void ask(int more) {
    if (more > 0 && !leaving) {
      request(more);
    }
  }
}
