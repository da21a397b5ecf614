package dev.sluice.engine;

import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RunSummary;
import dev.sluice.study.Outputs;
import dev.sluice.study.Range;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks evaluated samples and records them, and notices a simulator that cannot serve the study.
 */
final class SampleRecorder {
  /**
   * A simulator that never gives a number is given up after this share of the budget, within these
   * limits.
   */
  private static final double SHARE_WITHOUT_SUCCESS = 0.25;

  private static final long FEWEST_WITHOUT_SUCCESS = 64;
  private static final long MOST_WITHOUT_SUCCESS = 2000;

  /** So many points in a row fail only when the simulator itself has broken. */
  private static final int LEAST_FAILED_POINTS = 500;

  /** Under common seeds, one bad seed fails a whole generation of a sound simulator. */
  private static final int LEAST_FAILED_SEEDS = 8;

  /** How the evaluators begin their word on a value that is not finite. */
  private static final Pattern NO_NUMBER = Pattern.compile("the .{1,120}\\b(NaN|Infinity)\\b");

  private static final int LONGEST_ERROR = 4000;

  private final LoggedSearch logged;
  private final Set<Integer> failedSeedsInARow = new HashSet<>();
  private int failedPointsInARow;
  private @Nullable Chunk lastChunk;

  SampleRecorder(LoggedSearch logged) {
    this.logged = logged;
  }

  /**
   * Records those of an open chunk's samples that are news, and says whether any were. Throws
   * {@link UnfitSimulatorException} if the study cannot go on.
   *
   * @param samples as {@link Outputs#recorded} gives them
   */
  boolean take(Chunk chunk, Samples samples, String error, LogRecord.Source source) {
    Workload workload = logged.search().workload();
    String shortened =
        error.length() <= LONGEST_ERROR
            ? error
            : error.substring(0, LONGEST_ERROR / 2)
                + " … "
                + error.substring(error.length() - LONGEST_ERROR / 2);
    List<LogRecord.Sampled> news = workload.news(chunk, samples, shortened);
    for (LogRecord.Sampled sampled : news) {
      checkRanges(sampled.samples(), chunk);
    }
    if (news.isEmpty()) {
      return false;
    }
    countFailures(chunk, samples.failures() < samples.count());
    for (LogRecord.Sampled sampled : news) {
      logged.record(source.isKnown() ? sampled.from(source) : sampled);
    }
    if (failedSeedsInARow.size() >= LEAST_FAILED_SEEDS) {
      checkNotBroken();
    }
    return true;
  }

  /** Why a study that has come to its end has failed after all, or null. */
  @Nullable String finalFault() {
    RunSummary summary = logged.summary();
    if (summary.evaluations() == 0) {
      return "the time ran out before any evaluation was answered";
    }
    if (summary.failed() == summary.evaluations()) {
      return nothingSucceeded(summary);
    }
    Result.Point measured = logged.search().answer().recommendation();
    return measured.samples() == 0 && measured.failed() > 0
        ? "every fresh evaluation of the recommendation failed; a larger budget measures again. "
            + lastCause(summary)
        : null;
  }

  private void countFailures(Chunk chunk, boolean anySuccess) {
    boolean samePoint =
        lastChunk != null
            && lastChunk.batch() == chunk.batch()
            && lastChunk.point() == chunk.point();
    lastChunk = chunk;
    failedPointsInARow = anySuccess ? 0 : failedPointsInARow + (samePoint ? 0 : 1);
    if (anySuccess) {
      failedSeedsInARow.clear();
    } else if (failedSeedsInARow.size() < LEAST_FAILED_SEEDS) {
      Arrays.stream(logged.search().workload().seeds(chunk))
          .limit(LEAST_FAILED_SEEDS)
          .forEach(failedSeedsInARow::add);
    }
  }

  /** Saves the budget from a simulator that never worked, or has stopped working. */
  private void checkNotBroken() {
    RunSummary summary = logged.summary();
    long patience = patience(summary.lastError());
    // Failures that overtake slower evaluations prove nothing yet.
    if (summary.failed() == summary.evaluations()
        && summary.failed() >= patience
        && summary.failed() - logged.search().workload().recordedOutOfOrder() >= patience) {
      throw new UnfitSimulatorException(nothingSucceeded(summary));
    }
    if (summary.failed() < summary.evaluations()
        && failedPointsInARow >= LEAST_FAILED_POINTS + 10 * logged.study().parallelism()
        && logged.study().simulator().failureValue() == null) {
      throw new UnfitSimulatorException(
          "the last "
              + failedPointsInARow
              + " points all failed, so the simulator seems to have broken. The run can be resumed. "
              + lastCause(summary));
    }
  }

  /**
   * An error at every point is a broken simulator. One that only gives no number may work
   * elsewhere.
   */
  private long patience(@Nullable String lastError) {
    Long budget = logged.study().budget().evaluations();
    if (budget == null || (lastError != null && !NO_NUMBER.matcher(lastError).lookingAt())) {
      return FEWEST_WITHOUT_SUCCESS;
    }
    return Math.max(
        FEWEST_WITHOUT_SUCCESS,
        Math.min(MOST_WITHOUT_SUCCESS, (long) (SHARE_WITHOUT_SUCCESS * (double) budget)));
  }

  private static String nothingSucceeded(RunSummary summary) {
    return "all "
        + summary.failed()
        + " evaluations failed. If the simulator works only in a part of the space, give a start there. "
        + lastCause(summary);
  }

  private static String lastCause(RunSummary summary) {
    return summary.lastError() == null
        ? "The simulator gave null, NaN or an infinity each time."
        : "The last error: " + summary.lastError();
  }

  private void checkRanges(Samples samples, Chunk chunk) {
    Outputs outputs = logged.search().outputs();
    for (int output = 0; output < outputs.width(); output++) {
      Range range = outputs.range(output);
      for (int sample = 0; range != null && sample < samples.count(); sample++) {
        double value = samples.get(sample, output);
        if (range.excludes(value)) {
          String which =
              outputs.names().isEmpty()
                  ? ", which is outside simulator.range"
                  : " for the output '"
                      + outputs.names().get(output)
                      + "', which is outside its range";
          throw new UnfitSimulatorException(
              "the simulator gave "
                  + value
                  + which
                  + " ["
                  + range.low()
                  + ", "
                  + range.high()
                  + "], at "
                  + logged.search().workload().params(chunk));
        }
      }
    }
  }
}
