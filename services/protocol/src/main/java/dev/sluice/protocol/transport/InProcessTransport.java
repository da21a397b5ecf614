package dev.sluice.protocol.transport;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Connects studies and evaluators of one process through bounded queues. */
public final class InProcessTransport implements Transport {
  private static final int CAPACITY = 1024;

  private final Map<String, Mailbox<Request>> queues = new ConcurrentHashMap<>();
  private final Map<String, Mailbox<Reply>> inboxes = new ConcurrentHashMap<>();
  private final Map<String, Shortcut> shortcuts = new ConcurrentHashMap<>();
  private final Sinks.Many<String> stopNotices = Sinks.many().replay().limit(CAPACITY);

  @Override
  public Channel open(String simulator, String run) {
    return new LocalChannel(simulator, "sluice.results." + run);
  }

  @Override
  public Flux<Delivery> requests(String simulator, IntSupplier room) {
    Mailbox<Request> queue = queue(simulator);
    return Flux.defer(
        () -> {
          Holdings<Request> held = new Holdings<>(this::deliver);
          return queue
              .take(room)
              .map(request -> held.hold(request, request))
              .doFinally(unused -> held.unsettled().forEach(left -> queue.put(left).subscribe()));
        });
  }

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public Disposable offer(String simulator, Shortcut shortcut) {
    shortcuts.put(simulator, shortcut);
    return () -> shortcuts.remove(simulator, shortcut);
  }

  @Override
  public Flux<String> stopNotices() {
    return stopNotices.asFlux();
  }

  @Override
  public void close() {
    inboxes.clear();
    queues.clear();
  }

  private Mono<Void> deliver(Request request, Reply reply) {
    Mailbox<Reply> inbox = inboxes.get(request.replyTo());
    return inbox == null ? Mono.empty() : inbox.put(reply).then();
  }

  private Mailbox<Request> queue(String simulator) {
    return queues.computeIfAbsent(simulator, unused -> new Mailbox<>(CAPACITY));
  }

  private final class LocalChannel implements Channel {
    private final String simulator;
    private final String replyTo;
    private final Mailbox<Request> queue;
    private final Mailbox<Reply> inbox = new Mailbox<>(CAPACITY);

    LocalChannel(String simulator, String replyTo) {
      this.simulator = simulator;
      this.replyTo = replyTo;
      queue = queue(simulator);
      inboxes.put(replyTo, inbox);
    }

    @Override
    public String queueName() {
      return simulator;
    }

    @Override
    public String replyTo() {
      return replyTo;
    }

    @Override
    public Flux<Ticket> send(Flux<Request> requests) {
      return requests.concatMap(
          request -> queue.put(request).map(position -> new Ticket(request.id(), 0, position)));
    }

    @Override
    public Shortcut shortcut() {
      return shortcuts.getOrDefault(simulator, Shortcut.NONE);
    }

    @Override
    public Flux<Reply> replies() {
      return inbox.take();
    }

    @Override
    public Mono<Backlog> backlog() {
      return Mono.fromSupplier(
          () ->
              new Backlog(
                  Map.of(0, queue.taken()), queue.hasTakers() ? List.of("local") : List.of()));
    }

    @Override
    public void withdraw(String session) {
      synchronized (stopNotices) {
        stopNotices.emitNext(session, Sinks.EmitFailureHandler.FAIL_FAST);
      }
    }

    @Override
    public void close() {
      inboxes.remove(replyTo, inbox);
      // An evaluator must not wait for room in an inbox that nobody reads.
      inbox.take().subscribe();
    }
  }
}
