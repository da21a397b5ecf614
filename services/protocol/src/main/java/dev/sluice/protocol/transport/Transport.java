package dev.sluice.protocol.transport;

import java.util.function.IntSupplier;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;

/**
 * Carries requests from studies to evaluators, and replies back. It may lose, repeat, delay or
 * reorder them. Every stream emits only on demand.
 */
public interface Transport extends AutoCloseable {

  /**
   * Opens a study's end, and blocks until replies to it cannot be missed.
   *
   * @param run identifies the run: letters and digits, the same after a restart
   */
  Channel open(String simulator, String run);

  /**
   * An evaluator's end. Subscribers compete for the requests. Cancelling leaves the fleet, and
   * hands on whatever has not been answered.
   *
   * @param room how much of its demand the subscriber still means, since a stream cannot take any
   *     back. It grows only along with new demand.
   */
  Flux<Delivery> requests(String simulator, IntSupplier room);

  /** The same, for a subscriber that takes no demand back. */
  default Flux<Delivery> requests(String simulator) {
    return requests(simulator, () -> Integer.MAX_VALUE);
  }

  /** Whether it stays within one process, so that a study has no other evaluator to turn to. */
  default boolean isLocal() {
    return false;
  }

  /** Offers a shortcut until it is disposed. Only a transport within one process takes it. */
  default Disposable offer(String simulator, Shortcut shortcut) {
    return Disposables.disposed();
  }

  /** The sessions whose requests evaluators should skip: the recent ones, then each new one. */
  Flux<String> stopNotices();

  @Override
  void close();
}
