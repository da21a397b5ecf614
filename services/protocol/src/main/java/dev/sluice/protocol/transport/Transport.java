package dev.sluice.protocol.transport;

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
   */
  Flux<Delivery> requests(String simulator);

  /** Offers a shortcut until it is disposed. Only a transport within one process takes it. */
  default Disposable offer(String simulator, Shortcut shortcut) {
    return Disposables.disposed();
  }

  /** The sessions whose requests evaluators should skip: the recent ones, then each new one. */
  Flux<String> stopNotices();

  @Override
  void close();
}
