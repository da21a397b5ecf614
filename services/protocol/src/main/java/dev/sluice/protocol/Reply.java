package dev.sluice.protocol;

import org.jspecify.annotations.Nullable;

/**
 * An evaluator's answer.
 *
 * @param values one per seed; null fails them all
 * @param seconds how long the worker took, without any wait in a queue; NaN if not reported
 */
public record Reply(
    String id,
    Kind kind,
    @Nullable Values values,
    @Nullable String error,
    double seconds,
    Sender sender) {

  public Reply(
      String id, Kind kind, @Nullable Values values, @Nullable String error, double seconds) {
    this(id, kind, values, error, seconds, Sender.ANONYMOUS);
  }

  /** What a reply says of its request. */
  public enum Kind {
    /** It has been evaluated, well or not. */
    DONE,
    /** It is still being evaluated. */
    WORKING,
    /** It was not started, and would wait long with this evaluator. The study sends it again. */
    RETURNED,
    /**
     * This evaluator cannot run the study at all. Nothing is recorded, and the study fails if it
     * has no other.
     */
    REFUSED
  }

  public static Reply of(String id, double... values) {
    return new Reply(id, Kind.DONE, Values.of(values), null, Double.NaN);
  }

  public static Reply failed(String id, String error) {
    return new Reply(id, Kind.DONE, null, error, Double.NaN);
  }

  public static Reply working(String id) {
    return new Reply(id, Kind.WORKING, null, null, Double.NaN);
  }

  public static Reply returned(String id) {
    return new Reply(id, Kind.RETURNED, null, null, Double.NaN);
  }

  public static Reply refused(String id, String error) {
    return new Reply(id, Kind.REFUSED, null, error, Double.NaN);
  }

  public Reply from(Sender other) {
    return new Reply(id, kind, values, error, seconds, other);
  }

  /** Whether it ends the wait for its request. */
  public boolean isFinal() {
    return kind == Kind.DONE || kind == Kind.REFUSED;
  }
}
