package dev.sluice.evaluator;

import dev.sluice.study.Params;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A simulator written in Java. Several workers call it at once. */
@FunctionalInterface
public interface SimulatorFunction {
  /** One evaluation. An exception, NaN or an infinity fails it. */
  double evaluate(Params params, int seed) throws Exception;

  /** One that gives named outputs. */
  @FunctionalInterface
  interface WithOutputs {
    /** One evaluation. An exception or null fails it. */
    @Nullable Map<String, ?> evaluate(Params params, int seed) throws Exception;
  }
}
