package dev.sluice.protocol.transport;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import reactor.core.publisher.Mono;

/**
 * A request in an evaluator's hands. It stays there, however long, until it is settled or the
 * evaluator leaves.
 */
public interface Delivery {
  Request request();

  /** Sends a reply. Any but a {@code working} one settles the request once it has been written. */
  Mono<Void> reply(Reply reply);

  /** Settles the request without a reply. */
  void skip();
}
