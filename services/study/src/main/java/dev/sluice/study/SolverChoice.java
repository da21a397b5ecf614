package dev.sluice.study;

import java.util.Map;

/** A solver's name and its settings: Long, Double, String, Boolean, or lists and maps of them. */
public record SolverChoice(String name, Map<String, Object> options) {
  public static final SolverChoice AUTO = new SolverChoice("auto", Map.of());
}
