package dev.sluice.evaluator;

/**
 * Decides how many requests to ask the transport for. Each worker gets one. Beyond that the
 * evaluator holds only what it would finish in a moment, so slow requests stay in the queue for
 * whichever worker of the fleet is free first, and instant ones come by the hundred.
 */
final class Demand {
  /** How long the reserve lasts all workers together: enough to cover a fetch from Kafka. */
  private static final double RESERVE_NANOS = 20e6;

  /** More than the largest fetch, so that the next one need not wait for the workers. */
  private static final int MAX_RESERVE = 2500;

  /** Longer than a study makes a request of quick evaluations. */
  private static final double SLOW_NANOS = 50e6;

  private static final double SMOOTHING = 1.0 / 8;

  private final int workers;
  private double typicalNanos = Double.NaN;
  private int mostHeld;
  private int held;
  private volatile int asked;

  Demand(int workers) {
    this.workers = workers;
  }

  /** How many to ask for at first. */
  synchronized int open() {
    return topUp();
  }

  /** How many of those asked for are still wanted. */
  int room() {
    return asked;
  }

  synchronized void received() {
    // One may have been on its way when the demand was taken back.
    asked = Math.max(0, asked - 1);
    held++;
    mostHeld = Math.max(mostHeld, held);
  }

  /** How many more to ask for, now that one has been answered in this time. */
  synchronized int answered(long nanos) {
    typicalNanos =
        Double.isNaN(typicalNanos) ? nanos : typicalNanos + SMOOTHING * (nanos - typicalNanos);
    return dropped();
  }

  /** How many more to ask for, now that one is gone without telling anything about speed. */
  synchronized int dropped() {
    held--;
    return topUp();
  }

  /** Gives up the reserve, because the speed seen so far says nothing of what comes next. */
  synchronized void forgetSpeed() {
    typicalNanos = Double.NaN;
    mostHeld = 0;
    asked = Math.min(asked, Math.max(0, workers - held));
  }

  /** Whether the next request may well take a while. */
  synchronized boolean isSlow() {
    return !(typicalNanos < SLOW_NANOS);
  }

  synchronized boolean holdsNothing() {
    return held == 0;
  }

  synchronized boolean holdsMoreThanWorkers() {
    return held > workers;
  }

  private int topUp() {
    int reserve = reserve();
    int room = Math.max(0, workers + reserve - held);
    int missing = room - asked;
    if (missing >= 0 && missing <= reserve / 2) {
      return 0;
    }
    asked = room;
    return Math.max(0, missing);
  }

  /** The next requests may be slow, so the reserve grows only while it is used. */
  private int reserve() {
    if (Double.isNaN(typicalNanos)) {
      return 0;
    }
    double bySpeed = workers * RESERVE_NANOS / typicalNanos;
    return (int) Math.min(bySpeed, Math.min(MAX_RESERVE, 2 * mostHeld));
  }
}
