package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import dev.sluice.study.Samples;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Collectors;

/** Calls Java code on the worker's own thread. */
final class FunctionSimulator implements Simulator {
  private final SimulatorFunction function;

  FunctionSimulator(SimulatorFunction function) {
    this.function = function;
  }

  @Override
  public Outcome evaluate(Request request) throws InterruptedException {
    int[] seeds = request.seeds();
    double[] values = new double[seeds.length];
    Cause cause = Cause.NOT_FINITE;
    String error = null;
    for (int i = 0; i < seeds.length; i++) {
      try {
        values[i] = function.evaluate(request.params(), seeds[i]);
        if (error == null && !Double.isFinite(values[i])) {
          error = "the simulator returned " + values[i];
        }
      } catch (InterruptedException | Refusal e) {
        throw e;
      } catch (Exception | AssertionError | StackOverflowError e) {
        values[i] = Double.NaN;
        if (cause != Cause.ERROR) {
          cause = Cause.ERROR;
          error = trace(e);
        }
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
    return new Outcome(Samples.of(values), cause, error);
  }

  @Override
  public boolean takesSeveralSeeds() {
    return true;
  }

  private static String trace(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString()
        .lines()
        .takeWhile(line -> !line.contains(FunctionSimulator.class.getName() + ".evaluate"))
        .limit(20)
        .collect(Collectors.joining("\n"));
  }
}
