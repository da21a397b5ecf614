package dev.sluice.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Reads a study's {@code candidates}, and single points. */
public final class CandidateReader {
  private static final String EXAMPLE = "named points, such as {today: {x: 1}, lean: {x: 2}}";

  /** Rounding must not make a point break a constraint. */
  private static final double SLACK = 1e-9;

  private CandidateReader() {}

  /**
   * Reads one point of a study from YAML or JSON: its parameters by name, or a result.
   *
   * @param name the candidate's, which also starts each message
   */
  public static CandidatePoint parse(byte[] text, String name, Study study) {
    StudyFaults faults = new StudyFaults(name);
    Field root = Field.root(YamlTree.parse(text, faults), faults);
    Field recommended = root.get("recommendation").get("params");
    CandidatePoint candidate =
        point(name, recommended.isBlock() ? recommended : root, study.parameters());
    checkConstraints(root, candidate, study);
    faults.throwIfAny();
    return candidate;
  }

  static List<CandidatePoint> read(Field block, List<Parameter> parameters) {
    if (!block.given()) {
      return List.of();
    }
    if (block.keys().size() < 2 || block.keys().size() > StudyLimits.CANDIDATES) {
      block.fault("give 2 to " + StudyLimits.CANDIDATES + " " + EXAMPLE);
      return List.of();
    }
    long elements = parameters.stream().mapToLong(it -> it.start().size()).sum();
    if (elements * block.keys().size() > StudyLimits.CANDIDATE_ELEMENTS) {
      block.fault("together they may have " + StudyLimits.CANDIDATE_ELEMENTS + " numbers at most");
      return List.of();
    }
    List<CandidatePoint> candidates = new ArrayList<>();
    for (String name : block.keys()) {
      Names.requirePrintable(name, block.get(name));
      candidates.add(point(name, block.get(name), parameters));
    }
    return candidates;
  }

  /** The parameters, with the first candidate as their start. */
  static List<Parameter> startingAt(List<CandidatePoint> candidates, List<Parameter> parameters) {
    if (candidates.isEmpty()) {
      return parameters;
    }
    List<Parameter> moved = new ArrayList<>();
    int first = 0;
    for (Parameter parameter : parameters) {
      List<Double> start =
          candidates.get(0).elements().subList(first, first + parameter.start().size());
      first += start.size();
      if (start.stream().anyMatch(it -> it.isNaN())) {
        moved.add(parameter);
      } else if (parameter instanceof ChoiceParameter it) {
        moved.add(
            new ChoiceParameter(
                it.name(), it.shape(), it.choices(), it.ordered(), start, it.when()));
      } else {
        moved.add(parameter.numbers().withStart(start));
      }
    }
    return moved;
  }

  /** Finds what else in the study does not go with its candidates. */
  static void check(Field root, Study study) {
    int count = study.candidates().size();
    if (count == 0) {
      return;
    }
    study
        .candidates()
        .forEach(it -> checkConstraints(root.get("candidates").get(it.name()), it, study));
    Long evaluations = study.budget().evaluations();
    if (evaluations != null && evaluations < 2L * count) {
      root.get("budget")
          .get("evaluations")
          .fault("too few for " + count + " candidates; give " + 2 * count + " or more");
    }
    if (study.budget().target() != null) {
      root.get("budget")
          .get("target")
          .fault("does not go with candidates; to stop early, give a tolerance");
    }
    if (root.get("warmStart").given()) {
      root.get("warmStart")
          .fault("does not go with candidates, which are raced on fresh seeds alone; remove it");
    }
    if (!study.objectives().isEmpty()) {
      root.get("objectives")
          .fault("candidates are ranked by one objective; give objective and goal");
    }
  }

  private static CandidatePoint point(String name, Field point, List<Parameter> parameters) {
    if (!point.isBlock()) {
      point.expected("a value for each parameter, such as {x: 1}");
    } else {
      point.allowOnly(parameters.stream().map(Parameter::name).toList(), key -> null);
    }
    int earlierFaults = point.faults().count();
    DoubleStream.Builder elements = DoubleStream.builder();
    for (Parameter parameter : parameters) {
      Field given = point.get(parameter.name());
      if (given.given()) {
        readElements(given, parameter, parameter.shape(), elements);
      } else {
        parameter.start().forEach(elements::add);
      }
    }
    double[] values = elements.build().toArray();
    if (point.faults().count() == earlierFaults) {
      values = new Presence(parameters).blankAbsent(values);
    }
    int first = 0;
    for (Parameter parameter : parameters) {
      if (point.isBlock() && !point.get(parameter.name()).given() && !Double.isNaN(values[first])) {
        point.fault("lacks the parameter " + Words.quote(parameter.name()) + "; give it a value");
      }
      first += parameter.start().size();
    }
    return new CandidatePoint(name, Arrays.stream(values).boxed().toList());
  }

  /** One value stands for all the elements of a list. */
  private static void readElements(
      Field field, Parameter parameter, List<Integer> shape, DoubleStream.Builder into) {
    if (!shape.isEmpty() && field.items().size() == shape.get(0)) {
      field
          .items()
          .forEach(it -> readElements(it, parameter, shape.subList(1, shape.size()), into));
      return;
    }
    double element = Double.NaN;
    if (field.isList() && !shape.isEmpty()) {
      field.fault("has " + field.items().size() + " values; give " + shape.get(0));
    } else if (parameter instanceof ChoiceParameter choice) {
      int index = ChoiceReader.index(field, choice.choices());
      element = index < 0 ? Double.NaN : index;
    } else {
      element = number(field, parameter.numbers());
    }
    for (int i = Shapes.size(shape); i > 0; i--) {
      into.add(element);
    }
  }

  private static double number(Field field, NumberParameter parameter) {
    Double value = field.number();
    Grid grid = parameter.grid();
    if (value == null) {
      if (!field.given()) {
        field.expected("a number");
      }
    } else if (value < parameter.min() || value > parameter.max()) {
      field.fault(
          field.raw()
              + " is out of bounds; give "
              + (value < parameter.min()
                  ? "at least " + parameter.field().shown(parameter.min())
                  : "at most " + parameter.field().shown(parameter.max())));
    } else if (grid != null && grid.nearest(value) != value) {
      field.expected(
          parameter.multipleOf() == null ? "a whole number" : "a multiple of " + grid.unit());
    } else {
      // Adding zero turns -0.0 into 0.0.
      return value + 0.0;
    }
    return Double.NaN;
  }

  private static void checkConstraints(Field field, CandidatePoint candidate, Study study) {
    double[] point = candidate.values();
    for (LinearConstraint constraint : study.linearConstraints()) {
      if (constraint.excess(point) > SLACK * constraint.magnitude(point)) {
        field.fault("breaks the constraint " + Words.quote(constraint.text()));
      }
    }
  }
}
