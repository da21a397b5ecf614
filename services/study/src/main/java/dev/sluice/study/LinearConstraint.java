package dev.sluice.study;

import java.util.List;

/**
 * A constraint between parameters: the sum of the terms is at most the limit, or equals it.
 *
 * @param terms at least one, by rising element, and none with a coefficient of 0
 */
public record LinearConstraint(String text, List<Term> terms, boolean equality, double limit)
    implements Constraint {
  public LinearConstraint {
    terms = List.copyOf(terms);
  }

  /** A multiple of one of a point's numbers, which count from 0 in the study's order. */
  public record Term(int element, double coefficient) {}
}
