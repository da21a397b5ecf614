package dev.sluice.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sides of one constraint.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = factor {("*" | "/") factor}
 * factor  = {"+" | "-"} (number | "(" sum ")" | "sum(" part ")" | part)
 * part    = name {"[" index "]"}
 * </pre>
 */
final class ExpressionParser {
  private static final String MINUS = "-\u2212";
  private static final Pattern NUMBER = Pattern.compile("[\\d.][\\d._]*([eE][-+]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*|`[^`]+`");
  private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
  private static final Pattern POWER = Pattern.compile("\\^|\\*\\*");
  private static final Pattern OPENING = Pattern.compile("\\(");
  private static final String OR_OUTPUT =
      "have the simulator return it as an output, and limit that";

  private final ConstraintScanner text;
  private final ConstraintNames names;
  private @Nullable String firstName;
  private boolean aboutOutput;
  private int depth;

  ExpressionParser(ConstraintScanner text, ConstraintNames names) {
    this.text = text;
    this.names = names;
  }

  LinearForm sum() {
    LinearForm sum = product();
    while (true) {
      if (text.takeOneOf("+")) {
        sum = sum.plus(product());
      } else if (text.takeOneOf(MINUS)) {
        sum = sum.plus(product().negated());
      } else {
        return sum;
      }
    }
  }

  private LinearForm product() {
    LinearForm product = factor();
    while (true) {
      int place = text.position();
      if (text.sees(POWER)) {
        throw text.fault("a power is not linear; " + OR_OUTPUT);
      } else if (text.takeOneOf("*")) {
        LinearForm factor = factor();
        if (!product.isConstant() && !factor.isConstant()) {
          String of = aboutOutput ? "outputs" : "parameters";
          throw text.fault(place, "a product of " + of + " is not linear; " + OR_OUTPUT);
        }
        product =
            factor.isConstant()
                ? product.times(factor.constant())
                : factor.times(product.constant());
      } else if (text.takeOneOf("/")) {
        LinearForm divisor = factor();
        if (!divisor.isConstant()) {
          throw text.fault(
              place, "a ratio is not linear; multiply out, as in a <= 2*b for a/b <= 2");
        }
        if (divisor.constant().signum() == 0) {
          throw text.fault(place, "divides by 0; change the divisor");
        }
        product = product.over(divisor.constant());
      } else {
        return product;
      }
    }
  }

  private LinearForm factor() {
    if (++depth > StudyLimits.NESTING) {
      throw text.fault("nested more than " + StudyLimits.NESTING + " deep; simplify it");
    }
    LinearForm factor;
    if (text.takeOneOf(MINUS)) {
      factor = factor().negated();
    } else if (text.takeOneOf("+")) {
      factor = factor();
    } else if (text.takeOneOf("(")) {
      factor = sum();
      close(")");
    } else {
      factor = text.sees(NUMBER) ? number() : named();
    }
    depth--;
    return factor;
  }

  private LinearForm number() {
    int place = text.position();
    String digits = String.valueOf(text.take(NUMBER));
    BigDecimal number = Scalars.number(digits);
    if (number == null || Math.abs(number.doubleValue()) > StudyLimits.MAGNITUDE) {
      throw text.fault(place, "expected a number such as 2.5 or 1e-5, within ±1e300");
    }
    if (text.sees(NAME) || text.sees(OPENING)) {
      throw text.fault("to multiply, write * after " + Words.shorten(digits));
    }
    return LinearForm.of(number);
  }

  private LinearForm named() {
    int place = text.position();
    String name = name();
    if (!text.takeOneOf("(")) {
      return part(place, name, false);
    }
    if (!name.equals("sum")) {
      throw text.fault(
          place,
          name.matches("mean|avg|E")
              ? "write an output's name alone for its mean, and sum(x)/4 for that of a vector of 4"
              : "the only function is sum; for another, " + OR_OUTPUT);
    }
    int inner = text.position();
    LinearForm sum = part(inner, name(), true);
    close(")");
    return sum;
  }

  private String name() {
    String name = text.take(NAME);
    if (name == null) {
      throw text.fault("expected a number or a name");
    }
    return name.startsWith("`") ? name.substring(1, name.length() - 1) : name;
  }

  /** One element, or under {@code sum} all those that the indices leave. */
  private LinearForm part(int place, String name, boolean summed) {
    ConstraintNames.Symbol symbol = symbol(place, name);
    List<Integer> shape = symbol.shape();
    int first = symbol.first();
    int count = Shapes.size(shape);
    int used = 0;
    for (int at = text.position(); text.takeOneOf("["); at = text.position()) {
      if (used == shape.size()) {
        String has = used == 0 ? " is a single number" : " has no further dimension";
        throw text.fault(at, Words.quote(name) + has + "; remove this index");
      }
      int size = shape.get(used++);
      String index = text.take(INDEX);
      if (index == null || Integer.parseInt(index) >= size) {
        throw text.fault(at, "expected an index from 0 to " + (size - 1));
      }
      count /= size;
      first += Integer.parseInt(index) * count;
      close("]");
    }
    if (used < shape.size() && !summed) {
      throw text.fault(
          place,
          "'%1$s' has several numbers; write sum(%1$s), or one of them, such as %1$s%2$s"
              .formatted(Words.shorten(name), "[0]".repeat(shape.size())));
    }
    return LinearForm.sumOf(first, count);
  }

  private ConstraintNames.Symbol symbol(int place, String name) {
    ConstraintNames.Symbol symbol = names.find(name);
    if (symbol == null) {
      throw text.fault(place, unknown(place, name));
    }
    if (symbol.refusal() != null) {
      throw text.fault(place, Words.quote(name) + " " + symbol.refusal());
    }
    if (firstName == null) {
      firstName = name;
      aboutOutput = symbol.output();
    } else if (aboutOutput != symbol.output() || (aboutOutput && !name.equals(firstName))) {
      String mix = aboutOutput == symbol.output() ? "two outputs" : "parameters and outputs";
      throw text.fault(
          place,
          "%s and %s mix %s; have the simulator return their combination as an output, and limit that"
              .formatted(Words.quote(firstName), Words.quote(name), mix));
    }
    return symbol;
  }

  private String unknown(int place, String name) {
    String rest = text.from(place);
    for (String known : names.all()) {
      if (known.length() > name.length() && rest.startsWith(known)) {
        return "write a name with such characters in backticks, as `" + Words.shorten(known) + "`";
      }
    }
    String suggestion = Words.suggestion(name, names.all());
    return Words.quote(name)
        + " is neither a parameter nor an output"
        + (suggestion.isEmpty()
            ? "; if the simulator returns it, list it under outputs"
            : suggestion);
  }

  private void close(String bracket) {
    if (!text.takeOneOf(bracket)) {
      throw text.fault("expected " + bracket);
    }
  }
}
