package dev.sluice.engine;

import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Routing;
import dev.sluice.protocol.Sender;
import java.util.Arrays;

/** An evaluator in virtual time, which follows the protocol as ours do. */
final class SimulatedEvaluator {
  final Sender sender;
  final int workers;
  Flaw flaw;
  double slowdown = 1;
  int busy;
  long evaluations;
  double awayUntil;
  private double pause = 5;

  enum Flaw {
    NONE,
    REFUSES,
    FAILS,
    /** It fails on half of the requests, whatever they ask. */
    FLAKY,
    /** It runs another model. */
    MISMATCHED
  }

  SimulatedEvaluator(String name, int workers, Flaw flaw) {
    sender = new Sender(name, flaw == Flaw.MISMATCHED ? "other" : "right");
    this.workers = workers;
    this.flaw = flaw;
  }

  /** Whether it gives the request back unevaluated. */
  boolean declines(Request request, double now) {
    String wanted = request.routing().version();
    if (!wanted.isEmpty() && !wanted.equals(sender.version())) {
      stepBack(now);
      return true;
    }
    return request.routing().avoid().contains(sender.name());
  }

  /** Its reply, at the end of an evaluation that took this long. */
  Reply answer(Request request, double seconds, double now, Randomness random) {
    evaluations += request.seeds().length;
    Routing routing = request.routing();
    if (flaw == Flaw.REFUSES) {
      stepBack(now);
      return Reply.refused(request.id(), "no module named numpy").from(sender);
    }
    if (flaw == Flaw.FAILS || (flaw == Flaw.FLAKY && random.below(2) == 0)) {
      if (routing.failing().contains(sender.name())) {
        stepBack(now);
      }
      return Reply.failed(request.id(), "Traceback:\n  line 3\nOSError: no licence").from(sender);
    }
    if (routing.slow().contains(sender.name())
        && seconds > Routing.SLOWDOWN * routing.usualSeconds() * request.seeds().length) {
      stepBack(now);
    }
    int[] seeds =
        Arrays.stream(request.seeds())
            .map(seed -> flaw == Flaw.MISMATCHED ? seed / 2 : seed)
            .toArray();
    return new Reply(
        request.id(),
        Reply.Kind.DONE,
        Fixtures.values(request.outputs(), request.params(), seeds),
        null,
        seconds,
        sender);
  }

  private void stepBack(double now) {
    if (now >= awayUntil) {
      awayUntil = now + pause;
      pause = Math.min(60, 2 * pause);
    }
  }
}
