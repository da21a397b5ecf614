package dev.sluice.log;

import dev.sluice.study.Budget;
import dev.sluice.study.EarlierPoint;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import java.util.List;

/**
 * One entry of a study's log. Points and values are in the user's units and sign, so a log can be
 * read without the solver that wrote it.
 */
public sealed interface LogRecord {

  /**
   * The first record. It comes again, and voids all before it, when a run in which nothing
   * succeeded starts afresh.
   *
   * @param run identifies this run among others of the same name
   * @param study the study as JSON, with its defaults filled in
   * @param races whether the run ends with a race; those of release 0.1 only measure
   */
  record Opened(String run, String study, int solverRevision, boolean races) implements LogRecord {
    public Opened(String run, String study, int solverRevision) {
      this(run, study, solverRevision, true);
    }
  }

  /** A run that was opened without a race ends with one from here on. */
  record RaceAdopted() implements LogRecord {}

  /**
   * A batch was asked for. Batches are numbered from 0.
   *
   * @param measurement whether it is a final measurement, not part of the search
   */
  record Asked(long batch, boolean measurement, List<Point> points) implements LogRecord {}

  /**
   * One point of a batch.
   *
   * @param params the parameters' elements, in the study's order
   * @param firstSeed the counter that gives the first replicate's seed; the others follow it
   */
  record Point(double[] params, long replicates, long firstSeed) {}

  /**
   * The first results of some replicates of one point. No sample is in two records.
   *
   * @param samples as {@link Outputs#recorded} gives them
   * @param error what the evaluator said of the values that are missing, or empty
   */
  record Sampled(
      long batch, int point, long firstReplicate, Samples samples, String error, Source source)
      implements LogRecord {
    public Sampled(long batch, int point, long firstReplicate, Samples samples, String error) {
      this(batch, point, firstReplicate, samples, error, Source.UNKNOWN);
    }

    public Sampled from(Source other) {
      return new Sampled(batch, point, firstReplicate, samples, error, other);
    }
  }

  /**
   * Where samples came from. A text is empty if the evaluator did not say.
   *
   * @param version of the model
   * @param seconds the mean time of one evaluation, or NaN
   */
  record Source(String evaluator, String version, double seconds) {
    public static final Source UNKNOWN = new Source("", "", Double.NaN);

    public boolean isKnown() {
      return !evaluator.isEmpty() || !version.isEmpty();
    }
  }

  /**
   * Where the search stood. A figure that the solver does not have is NaN.
   *
   * @param seconds the running time so far, without pauses
   * @param recommendation the parameters' elements, in the study's order
   * @param estimate the solver's running estimate, which is not a fresh measurement
   */
  record Checkpoint(
      long evaluations,
      long failed,
      long resent,
      double seconds,
      double[] recommendation,
      double estimate,
      double uncertainty,
      double noise,
      double stepSize,
      long replicates,
      long bernsteinStops,
      long eliminations,
      List<Result.Member> members)
      implements LogRecord {}

  /** The budget was extended, or its measurement, target or tolerance changed. */
  record BudgetChanged(Budget budget) implements LogRecord {}

  /** The clock ended the search, and left time for a measurement of this many samples. */
  record SearchTimedOut(long affordableSamples) implements LogRecord {}

  /** The clock ended the measurement. */
  record MeasurementTimedOut() implements LogRecord {}

  /** A process picked the run up, after a stop or a crash. */
  record Resumed() implements LogRecord {}

  /**
   * A solver of this revision could not continue exactly, and began at the last checkpoint.
   *
   * @param earlier the run's evaluations, which it took as evidence
   */
  record Restarted(int solverRevision, List<EarlierPoint> earlier) implements LogRecord {
    public Restarted(int solverRevision) {
      this(solverRevision, List.of());
    }
  }

  /**
   * The run finished, failed or was stopped. More records follow if it was resumed.
   *
   * @param result the {@link Result} as JSON
   */
  record Ended(String result) implements LogRecord {}
}
