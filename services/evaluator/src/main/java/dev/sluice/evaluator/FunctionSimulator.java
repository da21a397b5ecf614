package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Samples;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collections;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Calls Java code on the worker's own thread. */
final class FunctionSimulator implements Simulator {
  private final RowWriter function;

  /** Evaluates one of a request's seeds into its row of the cells. */
  private interface RowWriter {
    /** Returns why the value does not fit the request's outputs, or null if it does. */
    @Nullable String write(Request request, int row, double[] cells) throws Exception;
  }

  private FunctionSimulator(RowWriter function) {
    this.function = function;
  }

  static FunctionSimulator ofNumbers(SimulatorFunction function) {
    return new FunctionSimulator(
        (request, row, cells) -> {
          double value = function.evaluate(request.params(), request.seeds()[row]);
          if (request.outputs().isEmpty()) {
            cells[row] = value;
          } else {
            refuseIfMismatched(Values.of(value).select(request.outputs()));
          }
          return null;
        });
  }

  static FunctionSimulator ofOutputs(SimulatorFunction.WithOutputs function) {
    return new FunctionSimulator(
        (request, row, cells) -> {
          // Copied at once, because the function may fill the same map again.
          Values.Selected selected =
              Values.ofObjects(
                      Collections.singletonList(
                          function.evaluate(request.params(), request.seeds()[row])))
                  .select(request.outputs());
          if (request.outputs().isEmpty()) {
            refuseIfMismatched(selected);
          }
          int width = request.width();
          System.arraycopy(selected.samples().cells(), 0, cells, row * width, width);
          return selected.mismatch();
        });
  }

  @Override
  public Outcome evaluate(Request request) throws InterruptedException {
    int count = request.seeds().length;
    Samples samples = Samples.failed(count, request.width());
    Cause cause = Cause.NOT_FINITE;
    String error = null;
    for (int row = 0; row < count; row++) {
      try {
        String mismatch = function.write(request, row, samples.cells());
        if (mismatch != null && cause == Cause.NOT_FINITE) {
          cause = Cause.MALFORMED;
          error = mismatch;
        } else if (error == null && samples.isFailed(row)) {
          error =
              "the simulator returned "
                  + (request.outputs().isEmpty()
                      ? String.valueOf(samples.get(row, 0))
                      : "no finite output");
        }
      } catch (InterruptedException | Refusal e) {
        throw e;
      } catch (Exception | AssertionError | StackOverflowError e) {
        if (cause != Cause.ERROR) {
          cause = Cause.ERROR;
          error = trace(e);
        }
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
    return new Outcome(samples, cause, error);
  }

  @Override
  public boolean takesSeveralSeeds() {
    return true;
  }

  /** A function's return type is the same at every point, so no other evaluation would fit. */
  private static void refuseIfMismatched(Values.Selected selected) {
    if (selected.mismatch() != null) {
      throw new Refusal(selected.mismatch());
    }
  }

  private static String trace(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return Excerpt.plain(text.toString())
        .lines()
        .takeWhile(line -> !line.contains(FunctionSimulator.class.getName() + "."))
        .limit(20)
        .collect(Collectors.joining("\n"));
  }
}
