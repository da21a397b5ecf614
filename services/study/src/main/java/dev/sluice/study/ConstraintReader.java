package dev.sluice.study;

import java.util.ArrayList;
import java.util.List;

/** Reads a study's {@code constraints}. */
final class ConstraintReader {
  private ConstraintReader() {}

  /** One constraint for each item, or none at all if the study has a fault that bears on them. */
  static List<Constraint> read(Field list, List<Parameter> parameters, List<Output> outputs) {
    if (list.given() && !list.isList()) {
      list.expected("a list such as [a + b <= 10, late <= 0.2]");
    } else if (list.items().size() > StudyLimits.CONSTRAINTS) {
      list.fault("a study may have " + StudyLimits.CONSTRAINTS + " constraints at most");
      return List.of();
    }
    // A faulty parameter is missing from the list, and would be reported again as an unknown name.
    if (list.faults().sections().contains("parameters")) {
      return List.of();
    }
    ConstraintNames names = new ConstraintNames(parameters, outputs);
    List<Constraint> constraints = new ArrayList<>();
    for (Field item : list.items()) {
      if (!item.given() || item.raw().isBlank()) {
        item.expected("a constraint such as a + b <= 10");
      } else if (item.raw().length() > StudyLimits.CONSTRAINT_LENGTH) {
        item.fault("a constraint has " + StudyLimits.CONSTRAINT_LENGTH + " characters at most");
      } else {
        try {
          constraints.add(ConstraintParser.parse(item.raw().strip(), names));
        } catch (ConstraintScanner.Malformed e) {
          item.fault(String.valueOf(e.getMessage()));
        }
      }
    }
    return constraints.size() == list.items().size() ? constraints : List.of();
  }
}
