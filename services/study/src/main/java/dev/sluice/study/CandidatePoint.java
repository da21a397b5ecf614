package dev.sluice.study;

import java.util.List;

/**
 * A named point, of which a study finds the best.
 *
 * @param elements the parameters' elements in the study's order, and NaN for absent ones
 */
public record CandidatePoint(String name, List<Double> elements) {
  public CandidatePoint {
    elements = List.copyOf(elements);
  }

  public double[] values() {
    return elements.stream().mapToDouble(it -> it).toArray();
  }
}
