package dev.sluice.optimizer.portfolio;

/**
 * When a portfolio selects, and on what (Cauwet et al. 2016, Section 3.2). Each figure is a power
 * of the selection's number n, rounded up.
 *
 * @param spacing the exponent of rₙ
 * @param samples the exponent of sₙ
 * @param lag the exponent of lag(m), where 1 is no lag
 */
record Schedule(double spacing, double samples, double lag) {

  /**
   * The figures of selection n.
   *
   * @param previous the evaluations of the selection before
   * @param evaluations rₙ, the evaluations that a running member has had
   * @param lagged lag(rₙ), the evaluations behind the recommendations that are compared
   * @param replicates sₙ, the samples of each of those
   */
  record Selection(int n, long previous, long evaluations, long lagged, long replicates) {}

  Selection selection(int n) {
    return new Selection(
        n, power(n - 1, spacing), power(n, spacing), power(n, spacing * lag), power(n, samples));
  }

  /** The first lag(rₙ) above a number of evaluations. */
  long laggedBeyond(long evaluations) {
    double n = Math.floor(StrictMath.pow((double) evaluations, 1 / (spacing * lag)) + 1e-9) + 1;
    return power(n, spacing * lag);
  }

  private static long power(double n, double exponent) {
    return (long) Math.ceil(Math.min(1e15, StrictMath.pow(n, exponent)) - 1e-9);
  }
}
