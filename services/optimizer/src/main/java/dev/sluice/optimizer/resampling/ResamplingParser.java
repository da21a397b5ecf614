package dev.sluice.optimizer.resampling;

import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** Reads the {@code resampling} option. A block may hold only the keys that its rule uses. */
final class ResamplingParser {
  private enum Kind {
    DEFAULT,
    CONSTANT,
    POLYNOMIAL,
    EXPONENTIAL,
    STEP_SIZE,
    COMBINED
  }

  private enum Stopping {
    NONE,
    BERNSTEIN
  }

  private static final Option<Kind> RULE = Option.choice("rule", Kind.DEFAULT, "");
  private static final Option<Stopping> STOPPING = Option.choice("stopping", Stopping.NONE, "");
  private static final Option<Integer> COUNT = Option.whole("count", "", "", 1, 1_000_000_000);
  private static final Option<Double> SCALE = Option.positive("scale", "", "");
  private static final Option<Double> ZETA = number("zeta", "of at least 0", z -> z >= 0);
  private static final Option<Double> KAPPA = number("kappa", "that is finite", k -> true);
  private static final Option<Double> ETA = number("eta", "of at least 0", e -> e >= 0);
  private static final Option<Double> RHO = number("rho", "from 0 to 1", r -> r >= 0 && r <= 1);
  private static final Option<Double> DELTA =
      number("delta", "between 0 and 1", d -> d > 0 && d < 1);
  private static final Option<Double> PRECISION =
      number("precision", "above 0 and at most 1", e -> e > 0 && e <= 1);
  private static final Option<Double> ALPHA = Option.positive("alpha", "", "");
  private static final Option<Double> BETA = Option.positive("beta", "", "");

  private final Map<String, Object> block = new LinkedHashMap<>();
  private final List<Option<?>> used = new ArrayList<>();

  private ResamplingParser(Map<?, ?> given) {
    given.forEach((key, value) -> block.put(String.valueOf(key), value));
  }

  static Resampling parse(Object value) {
    if (value instanceof Map<?, ?> block) {
      return new ResamplingParser(block).read();
    }
    String text = value.toString();
    if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
      return new Resampling(new ResamplingParser(Map.of()).rule(RULE.parser().apply(text)), null);
    }
    return Resampling.constant(COUNT.parser().apply(value));
  }

  private Resampling read() {
    Rule rule = rule(get(RULE, block.containsKey(COUNT.name()) ? Kind.CONSTANT : Kind.DEFAULT));
    BernsteinStop stop = get(STOPPING, Stopping.NONE) == Stopping.NONE ? null : stop();
    // Refuses the keys that nothing has read.
    Options unused = new Options(block, used);
    return new Resampling(rule, stop);
  }

  private Rule rule(Kind kind) {
    return switch (kind) {
      case DEFAULT -> Rule.DEFAULT;
      case CONSTANT -> Rule.constant(get(COUNT, 1));
      case POLYNOMIAL -> Rule.polynomial(get(SCALE, 1.0), get(ZETA, 2.0), get(KAPPA, 0.0), 0);
      case EXPONENTIAL -> Rule.exponential(get(ZETA, 1.01), get(KAPPA, 0.0));
      case STEP_SIZE ->
          // The defaults of these two are the rows of Table III that were tuned on T7 and T4.
          Rule.polynomial(get(SCALE, 1.0), get(ZETA, 2.0474), get(KAPPA, 1.3376), get(ETA, 0.0124));
      case COMBINED ->
          Rule.combined(get(ZETA, 1.1323), get(KAPPA, 0.999), get(ETA, 0.0), get(RHO, 0.6638));
    };
  }

  private BernsteinStop stop() {
    boolean simplified = block.containsKey(ALPHA.name()) || block.containsKey(BETA.name());
    return new BernsteinStop(
        simplified
            ? BernsteinStop.simplified(get(ALPHA, 1.0), get(BETA, 1.0))
            : BernsteinStop.withErrorRate(get(DELTA, 0.05)),
        get(PRECISION, 1.0));
  }

  private <T> T get(Option<T> option, T fallback) {
    used.add(option);
    Object value = block.get(option.name());
    return value == null
        ? fallback
        : new Options(Map.of(option.name(), value), List.of(option)).get(option, fallback);
  }

  private static Option<Double> number(String name, String expected, DoublePredicate valid) {
    return Option.number(name, "", "", expected, valid);
  }
}
