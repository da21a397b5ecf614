package dev.sluice.evaluator;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Shortcut;
import org.jspecify.annotations.Nullable;

/** A built-in simulator is pure, so a worker can repeat and report whatever goes wrong here. */
final class BuiltinShortcut implements Shortcut {
  private final Simulator builtin;
  private final Admission admission;
  private final EvaluatorObserver observer;

  BuiltinShortcut(Simulator builtin, Admission admission, EvaluatorObserver observer) {
    this.builtin = builtin;
    this.admission = admission;
    this.observer = observer;
  }

  @Override
  public @Nullable Reply answer(Request request) {
    long began = System.nanoTime();
    Outcome answer;
    try {
      admission.requireOurSimulator(request);
      answer = builtin.evaluate(request);
    } catch (Fault | RuntimeException e) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
    if (answer.error() != null) {
      return null;
    }
    long nanos = System.nanoTime() - began;
    observer.evaluated(request.seeds().length, nanos);
    return answer.reply(request, nanos);
  }
}
