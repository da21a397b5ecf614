package dev.sluice.library;

import static java.util.Objects.requireNonNull;

import dev.sluice.evaluator.Evaluator;
import dev.sluice.evaluator.EvaluatorObserver;
import dev.sluice.evaluator.SimulatorFunction;
import dev.sluice.protocol.transport.Transport;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Threads that answer a simulator's requests with a Java function. */
public final class Workers implements AutoCloseable {
  private final Evaluator evaluator;

  private Workers(Supplier<Evaluator> start) {
    evaluator = Errors.translate(start);
  }

  static Workers of(Transport transport, String simulator, int count, Objective objective) {
    requireNonNull(objective, "objective");
    SimulatorFunction function = (params, seed) -> objective.evaluate(new Point(params), seed);
    return new Workers(
        () -> Evaluator.start(transport, simulator, function, count, EvaluatorObserver.NONE));
  }

  static Workers ofOutputs(
      Transport transport, String simulator, int count, OutputFunction outputs) {
    requireNonNull(outputs, "function");
    SimulatorFunction.WithOutputs function =
        (params, seed) -> outputs.evaluate(new Point(params), seed);
    return new Workers(
        () ->
            Evaluator.startWithOutputs(
                transport, simulator, function, count, EvaluatorObserver.NONE));
  }

  /**
   * Waits until they are closed.
   *
   * @throws StudyFailedException if the cluster turns them away
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public void await() {
    Errors.await(ended());
  }

  /** Interrupts the evaluations under way, which other workers then take over. */
  @Override
  public void close() {
    evaluator.close();
  }

  CompletableFuture<?> ended() {
    return evaluator.ended().thenReturn(true).toFuture();
  }
}
