package dev.sluice.engine;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.Shortcut;
import dev.sluice.protocol.transport.Ticket;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/**
 * Joins a channel's streams to a run's one thread. Replies are requested only as that thread takes
 * them, and requests are made only as the channel asks for them.
 */
final class ChannelBridge implements AutoCloseable {
  private static final int MOST_WAITING_REPLIES = 2048;
  private static final double BACKLOG_SECONDS = 1;

  /** About what it costs to wake a worker. */
  private static final double INSTANT_SECONDS = 10e-6;

  /** Workers would not finish this much sooner, since the study must also be woken again. */
  private static final double BRIEF_SECONDS = 300e-6;

  private final Channel channel;
  private final Runnable wake;
  private final Disposable.Composite subscriptions = Disposables.composite();

  /** Bounded by the demand signalled for it. */
  private final Queue<Reply> replies = new ConcurrentLinkedQueue<>();

  /** What the shortcut has answered in one turn. */
  private final Queue<Reply> ownReplies = new ArrayDeque<>();

  /** Bounded by the requests sent. */
  private final Queue<Ticket> tickets = new ConcurrentLinkedQueue<>();

  private final AtomicReference<@Nullable Backlog> backlog = new AtomicReference<>();
  private final Listener listener = new Listener();
  private volatile @Nullable FluxSink<Request> requests;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable String outage;
  private volatile boolean looking;
  private double nextLook;
  private boolean onlyOwnReplies;

  ChannelBridge(Channel channel, Runnable wake) {
    this.channel = channel;
    this.wake = wake;
    subscriptions.add(channel.replies().subscribeWith(listener));
    Flux<Request> outgoing =
        Flux.create(
            sink -> {
              requests = sink;
              sink.onRequest(unused -> wake.run());
            },
            FluxSink.OverflowStrategy.ERROR);
    subscriptions.add(channel.send(outgoing).subscribe(tickets::add, this::fail));
  }

  /** Gives the coordinator what has come in, and returns how many replies that was. */
  int receive(Coordinator coordinator, double now) {
    for (Ticket ticket = tickets.poll(); ticket != null; ticket = tickets.poll()) {
      coordinator.queued(ticket);
    }
    Backlog seen = backlog.getAndSet(null);
    if (seen != null) {
      coordinator.saw(seen);
    }
    int count = 0;
    for (Reply reply = replies.poll(); reply != null; reply = replies.poll()) {
      coordinator.hear(reply, now);
      count++;
    }
    if (count > 0) {
      listener.request(count);
    }
    onlyOwnReplies = count == 0 && !ownReplies.isEmpty();
    for (Reply reply = ownReplies.poll(); reply != null; reply = ownReplies.poll()) {
      coordinator.hear(reply, now);
      count++;
    }
    Throwable cause = failure;
    if (cause != null) {
      coordinator.fail(Objects.requireNonNullElse(cause.getMessage(), cause.toString()), now);
    }
    return count;
  }

  /** Whether all that was last received came from the shortcut. */
  boolean onlyOwnReplies() {
    return onlyOwnReplies;
  }

  void send(Coordinator coordinator, double now) {
    FluxSink<Request> sink = requests;
    Shortcut shortcut = channel.shortcut();
    double instantSeeds = INSTANT_SECONDS / coordinator.sampleSeconds();
    boolean allBrief = coordinator.missingSeconds() < BRIEF_SECONDS;
    while (sink != null && sink.requestedFromDownstream() > 0) {
      Request request = coordinator.nextUncommitted(now);
      if (request == null) {
        return;
      }
      Reply reply =
          allBrief || request.seeds().length < instantSeeds ? shortcut.answer(request) : null;
      if (reply == null) {
        coordinator.commit();
        sink.next(request);
      } else {
        ownReplies.add(reply);
        wake.run();
      }
    }
  }

  /** Looks at the queue now and then, never twice at once. */
  void lookAtQueue(double now) {
    if (!looking && now >= nextLook) {
      looking = true;
      nextLook = now + BACKLOG_SECONDS;
      channel
          .backlog()
          .doFinally(unused -> looking = false)
          .subscribe(
              seen -> {
                outage = null;
                backlog.set(seen);
              },
              problem -> outage = problem.getMessage());
    }
  }

  /** Why the transport cannot be reached, or null. */
  @Nullable String outage() {
    return outage;
  }

  @Override
  public void close() {
    subscriptions.dispose();
  }

  private void fail(Throwable cause) {
    failure = cause;
    wake.run();
  }

  private final class Listener extends BaseSubscriber<Reply> {
    @Override
    protected void hookOnSubscribe(Subscription subscription) {
      request(MOST_WAITING_REPLIES);
    }

    @Override
    protected void hookOnNext(Reply reply) {
      replies.add(reply);
      wake.run();
    }

    @Override
    protected void hookOnError(Throwable cause) {
      fail(cause);
    }
  }
}
