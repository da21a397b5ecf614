package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Problem;

/**
 * How one batch is shared out: mirrored pairs, to which models are fitted, and checks, which sample
 * the proposed answers directly.
 */
record BatchPlan(int pairs, long pairReplicates, int checks, long checkReplicates) {
  private static final double GROWTH = 0.07;
  private static final double GROWTH_WITHOUT_NOISE = 0.01;
  private static final int LEAST_ROUNDS = 25;
  private static final int FEWEST_ROUNDS_OF_A_SMALL_BUDGET = 8;

  /**
   * The end of the budget goes to checks alone, which settle how near a limit the answer may lie.
   */
  private static final double SETTLING_SHARE = 0.22;

  /** For a close call on a lattice they begin sooner, since no smaller step can avoid it. */
  private static final double CLOSE_CALL_SHARE = 0.6;

  private static final double CHECK_SHARE = 0.12;
  private static final double CHECK_SHARE_WITHOUT_LIMITS = 0.05;

  /** More pairs than this say little that more replicates do not, and take longer to fit. */
  static int mostPairs(int dimension) {
    return 6 + 2 * SurfacePolynomial.forRows(dimension, Double.POSITIVE_INFINITY).size() / 3;
  }

  /** Needs {@code left} ≥ 1. {@code noisy} is true until replicates have had a chance to differ. */
  static BatchPlan plan(
      Problem problem,
      int searches,
      long spent,
      long left,
      boolean noisy,
      boolean atLimit,
      boolean closeCall) {
    long total = spent + left;
    int dimension = problem.dimension();
    boolean limited = problem.criteria().limits() > 0;
    long pairsPerSearch = Math.max(3, (dimension + 2) / (searches == 1 ? 1 : 3));
    long least =
        Math.min(
            (noisy ? 5 : 3) * pairsPerSearch * searches,
            Math.max(6, total / FEWEST_ROUNDS_OF_A_SMALL_BUDGET));
    long grown =
        Math.min(
            total / LEAST_ROUNDS,
            (long) ((noisy ? GROWTH : GROWTH_WITHOUT_NOISE) * (double) spent));
    long size =
        Math.max(
            Math.max(least, grown),
            Math.min(problem.parallelism(), total / FEWEST_ROUNDS_OF_A_SMALL_BUDGET));
    size = left < size + size / 2 ? left : size;

    int mostChecks = searches * (limited ? 2 : 1);
    double settlingShare = closeCall ? CLOSE_CALL_SHARE : SETTLING_SHARE;
    boolean settling =
        atLimit && (double) left <= (noisy ? settlingShare * (double) total : (double) size);
    long forChecks =
        settling || size < 4
            ? size
            : Math.max(
                2,
                Math.round((limited ? CHECK_SHARE : CHECK_SHARE_WITHOUT_LIMITS) * (double) size));
    long forPairs = (size - forChecks) / 2;
    long most = (long) mostPairs(dimension) * Math.max(1, searches / 2);
    boolean canReplicate =
        noisy && forPairs >= Math.min(2L * dimension + 2, pairsPerSearch * searches * 2);
    long replicates = Math.max(canReplicate ? 2 : 1, (forPairs + most - 1) / most);
    int pairs = (int) (forPairs / replicates);
    forChecks = size - 2L * pairs * replicates;
    int checks = (int) Math.max(1, Math.min(mostChecks, forChecks / 2));
    return new BatchPlan(pairs, replicates, checks, forChecks / checks);
  }
}
