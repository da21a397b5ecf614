package dev.sluice.evaluator;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Samples;
import org.jspecify.annotations.Nullable;

/**
 * What came of evaluating a request: a row of its outputs for each seed.
 *
 * @param cause why the cells that are not finite are so
 * @param error the same for people; null if all are finite
 */
record Outcome(Samples samples, Cause cause, @Nullable String error) {
  static Outcome of(Samples samples) {
    return new Outcome(samples, Cause.NOT_FINITE, null);
  }

  static Outcome failed(Request request, Cause cause, String error) {
    return new Outcome(Samples.failed(request.seeds().length, request.width()), cause, error);
  }

  Reply reply(Request request, long nanos) {
    return new Reply(
        request.id(), Reply.Kind.DONE, Values.of(request.outputs(), samples), error, nanos / 1e9);
  }
}
