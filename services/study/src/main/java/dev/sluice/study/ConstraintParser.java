package dev.sluice.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Reads one constraint: two linear expressions with {@code <=}, {@code >=} or {@code ==} between.
 */
final class ConstraintParser {
  private static final Pattern RELATION = Pattern.compile("[<>=!\u2264\u2265\u2260]+");

  private ConstraintParser() {}

  /** Throws {@link ConstraintScanner.Malformed}. */
  static Constraint parse(String source, ConstraintNames names) {
    ConstraintScanner text = new ConstraintScanner(source);
    ExpressionParser sides = new ExpressionParser(text, names);
    LinearForm left = sides.sum();
    int place = text.position();
    String relation = relation(text);
    LinearForm difference = left.plus(sides.sum().negated());
    requireEnd(text);
    LinearForm form = relation.equals(">=") ? difference.negated() : difference;
    if (form.isConstant()) {
      throw text.fault(place, "depends on no parameter or output; remove it");
    }
    boolean equality = relation.equals("==");
    int first = form.coefficients().firstKey();
    String output = names.output(first);
    if (output == null) {
      List<LinearConstraint.Term> terms = new ArrayList<>();
      form.coefficients()
          .forEach((at, value) -> terms.add(new LinearConstraint.Term(at, inRange(value, text))));
      return new LinearConstraint(source, terms, equality, inRange(form.constant().negate(), text));
    }
    if (equality) {
      throw text.fault(
          place, "a mean cannot be shown to equal a number; give a band, with one <= and one >=");
    }
    BigDecimal factor = Objects.requireNonNull(form.coefficients().get(first));
    double limit = inRange(form.over(factor).constant().negate(), text);
    return new OutputConstraint(source, output, factor.signum() > 0, limit);
  }

  private static String relation(ConstraintScanner text) {
    int place = text.position();
    String relation = Objects.requireNonNullElse(text.take(RELATION), "");
    return switch (relation) {
      case "<=", "\u2264" -> "<=";
      case ">=", "\u2265" -> ">=";
      case "==" -> "==";
      case "=", "===" -> throw text.fault(place, "write == for an equality");
      case "=<" -> throw text.fault(place, "write <=");
      case "=>" -> throw text.fault(place, "write >=");
      case "<", ">" ->
          throw text.fault(
              place,
              "write " + relation + "=; to keep the sides apart, add a gap, as in a + 1 <= b");
      default -> throw text.fault(place, "expected <=, >= or ==");
    };
  }

  private static void requireEnd(ConstraintScanner text) {
    if (text.sees(RELATION)) {
      throw text.fault("a constraint has one comparison; write a <= b <= c as two constraints");
    }
    if (!text.atEnd()) {
      String rest = text.from(text.position());
      throw text.fault(
          rest.startsWith("%")
              ? "write a share as a number, such as 0.2 for 20%"
              : "unexpected " + Words.quote(rest) + "; give each constraint an item of its own");
    }
  }

  private static double inRange(BigDecimal number, ConstraintScanner text) {
    double size = Math.abs(number.doubleValue());
    if (number.signum() != 0
        && (size > StudyLimits.COEFFICIENT || size < 1 / StudyLimits.COEFFICIENT)) {
      throw text.fault(0, "its numbers must come to between 1e-100 and 1e100 in size; rescale it");
    }
    return number.doubleValue();
  }
}
