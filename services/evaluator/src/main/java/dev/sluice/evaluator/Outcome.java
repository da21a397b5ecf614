package dev.sluice.evaluator;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Samples;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What came of evaluating a request: a row of its outputs for each seed.
 *
 * @param cause why the cells that are not finite are so
 * @param error the same for people; null if there is nothing to tell
 * @param failures how many evaluations failed; one that lacks only an optional output has not
 */
record Outcome(Samples samples, Cause cause, @Nullable String error, int failures, Shape shape) {
  /** How the simulator's values fit the outputs that were asked for. */
  enum Shape {
    RIGHT,
    /** Some output is absent or no number, which may depend on the point or the seed. */
    INCOMPLETE,
    /** The values do not fit, and none is of use. */
    WRONG
  }

  Outcome(Samples samples, Cause cause, @Nullable String error) {
    this(samples, cause, error, error == null ? 0 : samples.failures(), Shape.RIGHT);
  }

  static Outcome of(Samples samples) {
    return new Outcome(samples, Cause.NOT_FINITE, null);
  }

  static Outcome failed(Request request, Cause cause, String error) {
    return new Outcome(Samples.failed(request.seeds().length, request.width()), cause, error);
  }

  Outcome reworded(UnaryOperator<String> change) {
    return error == null ? this : new Outcome(samples, cause, change.apply(error), failures, shape);
  }

  Reply reply(Request request, long nanos) {
    return new Reply(
        request.id(), Reply.Kind.DONE, Values.of(request.outputs(), samples), error, nanos / 1e9);
  }
}
