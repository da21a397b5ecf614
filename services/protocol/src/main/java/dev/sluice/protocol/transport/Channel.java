package dev.sluice.protocol.transport;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One study's end of a transport. */
public interface Channel extends AutoCloseable {

  /** Where the requests wait, as a user would look for them: the topic's name. */
  String queueName();

  /** What each request's {@code replyTo} must be. */
  String replyTo();

  /**
   * Queues requests as fast as the transport takes them, and says where each went. An outage is
   * waited out; an error is final.
   */
  Flux<Ticket> send(Flux<Request> requests);

  /** What an evaluator now offers for requests that are too quick to be worth sending. */
  default Shortcut shortcut() {
    return Shortcut.NONE;
  }

  /** The replies, for one subscriber. They may include other runs' and earlier sessions'. */
  Flux<Reply> replies();

  /**
   * Looks at the queue. It fails, with a message for the user, while the transport is unreachable.
   */
  Mono<Backlog> backlog();

  /**
   * Tells evaluators, without waiting long for it, to skip the requests of this {@link
   * Request#session()}.
   */
  void withdraw(String session);

  @Override
  void close();
}
