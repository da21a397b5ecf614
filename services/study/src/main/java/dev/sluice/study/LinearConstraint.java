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

  /** By how much a point misses it: 0 or less where it holds. */
  public double excess(double[] point) {
    double excess = -limit;
    for (Term term : terms) {
      excess += term.coefficient() * point[term.element()];
    }
    return equality ? Math.abs(excess) : excess;
  }

  /** The sum of the sizes of the limit and the terms, of which a tolerance is a share. */
  public double magnitude(double[] point) {
    double magnitude = Math.abs(limit);
    for (Term term : terms) {
      magnitude += Math.abs(term.coefficient() * point[term.element()]);
    }
    return magnitude;
  }

  /** A multiple of one of a point's numbers, which count from 0 in the study's order. */
  public record Term(int element, double coefficient) {}
}
