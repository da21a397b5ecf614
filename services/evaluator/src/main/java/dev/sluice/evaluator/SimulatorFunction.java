package dev.sluice.evaluator;

import dev.sluice.study.Params;

/** A simulator written in Java. Several workers call it at once. */
@FunctionalInterface
public interface SimulatorFunction {
  /** One evaluation. An exception, NaN or an infinity fails it. */
  double evaluate(Params params, int seed) throws Exception;
}
