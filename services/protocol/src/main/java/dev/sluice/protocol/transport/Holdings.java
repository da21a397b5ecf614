package dev.sluice.protocol.transport;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import reactor.core.publisher.Mono;

/**
 * The requests that one evaluator has taken and not settled, for its transport to hand on when it
 * leaves.
 *
 * @param <T> a request in the form that the transport queues
 */
public final class Holdings<T> {
  private final Set<Held> held = ConcurrentHashMap.newKeySet();
  private final BiFunction<Request, Reply, Mono<Void>> write;

  public Holdings(BiFunction<Request, Reply, Mono<Void>> write) {
    this.write = write;
  }

  public Delivery hold(T queued, Request request) {
    Held delivery = new Held(queued, request);
    held.add(delivery);
    return delivery;
  }

  public List<T> unsettled() {
    return held.stream().map(each -> each.queued).toList();
  }

  private final class Held implements Delivery {
    private final T queued;
    private final Request request;

    Held(T queued, Request request) {
      this.queued = queued;
      this.request = request;
    }

    @Override
    public Request request() {
      return request;
    }

    @Override
    public Mono<Void> reply(Reply reply) {
      return Mono.defer(
          () -> {
            if (reply.kind() != Reply.Kind.WORKING) {
              held.remove(this);
            }
            return write.apply(request, reply);
          });
    }

    @Override
    public void skip() {
      held.remove(this);
    }
  }
}
