package dev.sluice.engine.warm;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Grid;
import dev.sluice.study.LinearConstraint;
import dev.sluice.study.NumberParameter;
import dev.sluice.study.ParameterElement;
import dev.sluice.study.Presence;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Fits one source's evaluations to the study's parameters, and keeps account of what that took. */
final class PointMapping {
  private static final int MOST_NAMES = 8;
  private static final int LONGEST_NAME = 100;

  /** Of a constraint's terms, for points that were saved with fewer digits. */
  private static final double TOLERANCE = 1e-6;

  private final PointPool pool;
  private final List<ParameterElement> elements;
  private final List<NumberParameter> domains;
  private final double[] start;
  private final Presence presence;
  private final List<LinearConstraint> constraints;
  private final Map<String, Long> leftOut = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();
  private final BitSet assumed = new BitSet();
  private final BitSet rounded = new BitSet();
  private final BitSet fixed = new BitSet();
  private long used;

  PointMapping(Study study, PointPool pool) {
    this.pool = pool;
    elements = ParameterElement.of(study.parameters()).toList();
    domains = elements.stream().map(element -> element.parameter().numbers()).toList();
    start = study.startOfAll();
    presence = new Presence(study.parameters());
    constraints = study.linearConstraints();
  }

  List<ParameterElement> elements() {
    return elements;
  }

  /**
   * @param given a number for each of the study's elements: NaN if the source has none, and -1 for
   *     a choice that the study lacks
   */
  void add(double[] given, Samples samples) {
    double[] point = new double[given.length];
    Arrays.setAll(point, i -> fitted(given[i], i));
    presence.blankAbsent(point);
    for (int i = 0; i < point.length; i++) {
      if (point[i] < domains.get(i).min()
          || point[i] > domains.get(i).max()
          || (domains.get(i).logScale() && point[i] <= 0)) {
        leaveOut(samples.count(), "outside the present bounds or choices");
        return;
      }
    }
    if (!constraints.stream().allMatch(it -> it.excess(point) <= TOLERANCE * it.magnitude(point))) {
      leaveOut(samples.count(), "against a constraint");
      return;
    }
    for (int i = 0; i < point.length; i++) {
      if (!Double.isNaN(point[i]) && point[i] != given[i]) {
        (Double.isNaN(given[i]) ? assumed : isConstant(i) ? fixed : rounded).set(i);
      }
    }
    used += samples.count();
    pool.add(point, samples);
  }

  /**
   * @param reason follows a number of evaluations
   */
  void leaveOut(long evaluations, String reason) {
    leftOut.merge(reason, evaluations, Long::sum);
  }

  void remark(String sentence) {
    remarks.add(sentence);
  }

  /** Says nothing without names. */
  void remark(String heading, Collection<String> names) {
    if (!names.isEmpty()) {
      remark(heading + ": " + listed(names) + ".");
    }
  }

  /** What was used, and what was assumed. */
  String report() {
    long all = used + leftOut.values().stream().mapToLong(Long::longValue).sum();
    if (all == 0) {
      throw new BadInputException("it holds no evaluation");
    }
    remark("Not given there, so taken to have been at the start", labels(assumed));
    remark("Rounded to the nearest allowed value", labels(rounded));
    remark("Constant now, so taken to have had no effect", labels(fixed));
    List<String> sentences =
        new ArrayList<>(List.of("%s of %s evaluations were used.".formatted(used, all)));
    if (!leftOut.isEmpty()) {
      sentences.add(
          leftOut.entrySet().stream()
              .map(each -> each.getValue() + " " + each.getKey())
              .collect(Collectors.joining(", ", "Left out: ", ".")));
    }
    sentences.addAll(remarks);
    return String.join(" ", sentences);
  }

  static String listed(Collection<String> names) {
    String shown =
        names.stream()
            .limit(MOST_NAMES)
            .map(PointMapping::shortened)
            .collect(Collectors.joining(", "));
    return names.size() <= MOST_NAMES
        ? shown
        : shown + " and " + (names.size() - MOST_NAMES) + " more";
  }

  static String shortened(String text) {
    return text.length() <= LONGEST_NAME ? text : text.substring(0, LONGEST_NAME) + "...";
  }

  private double fitted(double given, int element) {
    if (Double.isNaN(given) || isConstant(element)) {
      return start[element];
    }
    Grid grid = domains.get(element).grid();
    // Adding zero turns -0.0 into 0.0.
    return grid == null ? given + 0.0 : grid.nearest(given);
  }

  /** One choice that is left of several is no constant: the others' values say nothing of it. */
  private boolean isConstant(int element) {
    return domains.get(element).min() == domains.get(element).max()
        && elements.get(element).choices().isEmpty();
  }

  private List<String> labels(BitSet which) {
    return which.stream().mapToObj(i -> elements.get(i).label()).toList();
  }
}
