package dev.sluice.study;

import dev.sluice.study.feasible.FeasibleSet;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a study's start meet the constraints between its parameters, or says why it cannot. */
final class FeasibleStart {
  /**
   * In search radii: a given start that lies this near to the feasible set was meant to be in it.
   */
  private static final double ROUNDING = 1e-9;

  private static final int MOST_SHOWN = 6;

  private record Stated(LinearConstraint constraint, Field place) {}

  private final Field root;
  private final List<Parameter> parameters;
  private final List<Stated> stated = new ArrayList<>();
  private final FeasibleSet set;
  private final double[] start;
  private final double[] radii;

  private FeasibleStart(Field root, List<Parameter> parameters, List<Constraint> constraints) {
    this.root = root;
    this.parameters = parameters;
    List<Field> places = root.get("constraints").items();
    for (int i = 0; i < constraints.size(); i++) {
      if (constraints.get(i) instanceof LinearConstraint linear) {
        stated.add(new Stated(linear, places.get(i)));
      }
    }
    set = setOf(stated);
    start =
        parameters.stream().flatMap(each -> each.start().stream()).mapToDouble(it -> it).toArray();
    radii = set.radii(start);
  }

  /** The parameters with their starts moved inside, or as they were after a fault. */
  static List<Parameter> apply(
      Field root, List<Parameter> parameters, List<Constraint> constraints) {
    if (constraints.stream().noneMatch(LinearConstraint.class::isInstance)) {
      return parameters;
    }
    FeasibleStart finder = new FeasibleStart(root, parameters, constraints);
    double[] start = finder.find();
    return start == null ? parameters : finder.startingAt(start);
  }

  private double @Nullable [] find() {
    if (set.elements().length > StudyLimits.CONSTRAINED_ELEMENTS) {
      root.get("constraints")
          .fault("together they may name " + StudyLimits.CONSTRAINED_ELEMENTS + " numbers at most");
      return null;
    }
    double[] ofDefaults = radiiOfDefaultStarts();
    boolean allGiven = Arrays.stream(ofDefaults).allMatch(radius -> radius == 0);
    if (allGiven && set.contains(start)) {
      return start;
    }
    double[] nearest = set.nearest(start, radii);
    if (nearest == null) {
      reportConflict();
      return null;
    }
    double[] inside = allGiven ? null : set.inside(start, ofDefaults);
    if (inside == null) {
      // Given starts may lie on a boundary, and miss it by rounding.
      double[] projected = set.project(start, ofDefaults);
      inside = set.nearest(projected == null ? start : projected, radii);
    }
    if (inside == null || movesGivenStart(inside, ofDefaults)) {
      reportBrokenStart(nearest, ofDefaults);
      return null;
    }
    return inside;
  }

  private double[] radiiOfDefaultStarts() {
    double[] free = radii.clone();
    int first = 0;
    for (Parameter parameter : parameters) {
      int end = first + parameter.start().size();
      if (root.get("parameters").get(parameter.name()).get("start").given()) {
        Arrays.fill(free, first, end, 0);
      }
      first = end;
    }
    return free;
  }

  private boolean movesGivenStart(double[] point, double[] ofDefaults) {
    return IntStream.range(0, start.length).anyMatch(i -> ofDefaults[i] == 0 && differs(point, i));
  }

  private boolean differs(double[] point, int i) {
    return Math.abs(point[i] - start[i]) > ROUNDING * radii[i];
  }

  private void reportBrokenStart(double[] nearest, double[] ofDefaults) {
    List<String> labels = ParameterElement.of(parameters).map(ParameterElement::label).toList();
    List<String> changes =
        IntStream.range(0, start.length)
            .filter(i -> differs(nearest, i))
            .mapToObj(i -> Words.shorten(labels.get(i)) + " = " + Words.number(rounded(nearest[i])))
            .toList();
    Stated broken =
        stated.stream()
            .filter(each -> setOf(List.of(each)).nearest(start, ofDefaults) == null)
            .findFirst()
            .orElseGet(
                () ->
                    stated.stream()
                        .filter(each -> !setOf(List.of(each)).contains(start))
                        .findFirst()
                        .orElse(stated.get(0)));
    broken
        .place()
        .fault(
            "the start breaks "
                + Words.quote(broken.constraint().text())
                + ", or would if its sum were rounded; remove start, or move it to about "
                + listed(changes));
  }

  private static double rounded(double value) {
    return new BigDecimal(value, new MathContext(9)).doubleValue();
  }

  private void reportConflict() {
    List<Stated> conflict = smallestConflict();
    Stated last = conflict.remove(0);
    List<String> others =
        conflict.stream()
            .map(
                each ->
                    Words.quote(each.constraint().text()) + " (line " + each.place().line() + ")")
            .toList();
    conflict.add(last);
    String what =
        Words.quote(last.constraint().text())
            + (others.isEmpty() ? "" : " together with " + String.join(" and ", others));
    last.place()
        .fault(
            setOf(conflict).project(start, radii) == null
                ? "no point within the bounds meets " + what + "; relax a constraint or a bound"
                : "no point was found that meets "
                    + what
                    + " on the integers and multiples, and however the sums are rounded; relax a constraint, write an equality as ==, or give a start that meets it");
  }

  /**
   * Constraints that conflict while no part of them does, last first (Junker 2004, by bisection).
   */
  private List<Stated> smallestConflict() {
    List<Stated> conflict = new ArrayList<>();
    int candidates = stated.size();
    while (candidates > 0 && (conflict.isEmpty() || canHold(conflict, 0))) {
      int holding = 0;
      while (candidates - holding > 1) {
        int middle = (holding + candidates) / 2;
        if (canHold(conflict, middle)) {
          holding = middle;
        } else {
          candidates = middle;
        }
      }
      conflict.add(stated.get(--candidates));
    }
    return conflict;
  }

  /** Whether these and so many of the first constraints can hold together. */
  private boolean canHold(List<Stated> these, int first) {
    List<Stated> all = new ArrayList<>(these);
    all.addAll(stated.subList(0, first));
    return setOf(all).nearest(start, radii) != null;
  }

  private FeasibleSet setOf(List<Stated> some) {
    return new FeasibleSet(parameters, some.stream().map(Stated::constraint).toList());
  }

  private static String listed(List<String> items) {
    return items.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "))
        + (items.size() > MOST_SHOWN ? ", ..." : "");
  }

  private List<Parameter> startingAt(double[] point) {
    List<Parameter> moved = new ArrayList<>();
    int first = 0;
    for (Parameter parameter : parameters) {
      int end = first + parameter.start().size();
      moved.add(
          parameter instanceof NumberParameter number
              ? number.withStart(Arrays.stream(point, first, end).boxed().toList())
              : parameter);
      first = end;
    }
    return moved;
  }
}
