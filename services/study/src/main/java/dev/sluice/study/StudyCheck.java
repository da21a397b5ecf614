package dev.sluice.study;

import java.util.List;
import java.util.stream.Stream;

/** Finds faults that only another module can see. The reader adds their file and line. */
@FunctionalInterface
public interface StudyCheck {
  StudyCheck NONE = study -> List.of();

  /**
   * One thing that is wrong.
   *
   * @param path the keys from the top of the study; a list's item is its index
   * @param alternatives the valid words if the fault is an unknown key or value, or else empty
   */
  record Fault(List<String> path, String message, List<String> alternatives) {}

  /** Where the study has other faults, it holds valid stand-ins for the faulty fields. */
  List<Fault> faults(Study study);

  default StudyCheck and(StudyCheck other) {
    return study -> Stream.concat(faults(study).stream(), other.faults(study).stream()).toList();
  }
}
