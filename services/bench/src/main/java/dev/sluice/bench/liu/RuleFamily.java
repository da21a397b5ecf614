package dev.sluice.bench.liu;

import dev.sluice.common.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The rules of Liu and Teytaud 2019, Table I, whose parameters the tuner searches. */
public enum RuleFamily {
  /** Eq. 2. */
  NON_ADAPTIVE,
  /** Eq. 3. */
  STEP_SIZE,
  /** Eq. 4. */
  COMBINED;

  private static final MathContext PRINTED = new MathContext(5);

  /** Throws {@link BadInputException} if no family has that {@link #word}. */
  public static RuleFamily named(String word) {
    List<String> words = Stream.of(values()).map(RuleFamily::word).toList();
    if (!words.contains(word)) {
      throw new BadInputException(
          "there is no rule '%s' to tune; choose from %s"
              .formatted(word, String.join(", ", words)));
    }
    return values()[words.indexOf(word)];
  }

  /** As a user writes it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<String> parameters(boolean bernstein) {
    List<String> names = new ArrayList<>(List.of("zeta", "kappa", "eta", "rho", "alpha", "beta"));
    names.removeAll(
        switch (this) {
          case NON_ADAPTIVE -> List.of("eta");
          case STEP_SIZE -> List.of("rho");
          case COMBINED -> List.of();
        });
    names.removeAll(bernstein ? List.of() : List.of("alpha", "beta"));
    return names;
  }

  /**
   * The {@code resampling} block for a point of the search. The origin is the untuned rule. Values
   * are rounded here, so that the block which is printed is the one that was measured.
   */
  Map<String, Object> block(boolean bernstein, double[] x) {
    Map<String, Object> block = new LinkedHashMap<>();
    block.put("rule", (this == STEP_SIZE ? STEP_SIZE : COMBINED).word());
    List<String> names = parameters(bernstein);
    for (int i = 0; i < x.length; i++) {
      double positive = StrictMath.exp(x[i]);
      double value =
          switch (names.get(i)) {
            case "rho" -> positive / (1 + positive);
            case "alpha", "beta" -> 1 + positive;
            default -> positive;
          };
      block.put(names.get(i), new BigDecimal(value, PRINTED));
    }
    if (bernstein) {
      block.put("stopping", "bernstein");
    }
    return block;
  }
}
