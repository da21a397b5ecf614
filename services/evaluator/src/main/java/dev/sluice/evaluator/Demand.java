package dev.sluice.evaluator;

/**
 * Decides how many requests to ask the transport for. Each worker gets one. Beyond that the
 * evaluator holds only what it would finish in a moment, so slow requests stay in the queue for
 * whichever worker of the fleet is free first, and instant ones come by the hundred.
 */
final class Demand {
  /** How long the reserve lasts all workers together: enough to cover a fetch from Kafka. */
  private static final double RESERVE_NANOS = 20e6;

  private static final int MAX_RESERVE = 1000;
  private static final double SMOOTHING = 1.0 / 8;

  private final int workers;
  private double typicalNanos = Double.NaN;
  private int mostHeld;
  private int held;
  private int asked;

  Demand(int workers) {
    this.workers = workers;
  }

  /** How many to ask for at first. */
  synchronized int open() {
    return topUp();
  }

  synchronized void received() {
    asked--;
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

  private int topUp() {
    int reserve = reserve();
    int missing = workers + reserve - held - asked;
    if (missing <= reserve / 2) {
      return 0;
    }
    asked += missing;
    return missing;
  }

  /** Demand cannot be taken back when requests turn slow, so it grows only while it is used. */
  private int reserve() {
    if (Double.isNaN(typicalNanos)) {
      return 0;
    }
    double bySpeed = workers * RESERVE_NANOS / typicalNanos;
    return (int) Math.min(bySpeed, Math.min(MAX_RESERVE, 2 * mostHeld));
  }
}
