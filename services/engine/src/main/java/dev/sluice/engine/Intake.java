package dev.sluice.engine;

import dev.sluice.engine.log.LogRecord;
import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
import dev.sluice.protocol.Result;
import dev.sluice.protocol.study.SimulatorSpec;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks evaluated samples and records them, and notices a simulator that cannot serve the study.
 */
final class Intake {
  /**
   * Enough for a start inside a failing region to find its way out, and few enough to fail early.
   */
  private static final long MOST_FAILURES_WITHOUT_SUCCESS = 64;

  /** So many points in a row fail only when the simulator itself has broken. */
  private static final int LEAST_FAILED_POINTS = 500;

  /** Under common seeds, one bad seed fails a whole generation of a sound simulator. */
  private static final int LEAST_FAILED_SEEDS = 8;

  private static final int LONGEST_ERROR = 4000;

  private final LoggedSearch logged;
  private final Set<Integer> failedSeedsInARow = new HashSet<>();
  private int failedPointsInARow;
  private @Nullable Chunk lastChunk;

  Intake(LoggedSearch logged) {
    this.logged = logged;
  }

  /**
   * Records those of an open chunk's values that are news, and says whether any were. Throws {@link
   * UnfitSimulatorException} if the study cannot go on.
   */
  boolean take(Chunk chunk, double[] values, String error) {
    Workload workload = logged.search().workload();
    String shortened =
        error.length() <= LONGEST_ERROR
            ? error
            : error.substring(0, LONGEST_ERROR / 2)
                + " … "
                + error.substring(error.length() - LONGEST_ERROR / 2);
    List<LogRecord.Sampled> news = workload.news(chunk, values, shortened);
    for (LogRecord.Sampled sampled : news) {
      checkRange(sampled.values(), chunk);
    }
    if (news.isEmpty()) {
      return false;
    }
    countFailures(chunk, values);
    for (LogRecord.Sampled sampled : news) {
      logged.record(sampled);
    }
    if (failedSeedsInARow.size() >= LEAST_FAILED_SEEDS) {
      checkNotBroken();
    }
    return true;
  }

  /** Why a study that has come to its end has failed after all, or null. */
  @Nullable String finalFault() {
    Ledger ledger = logged.ledger();
    if (ledger.evaluations == 0) {
      return "the time ran out before any evaluation was answered";
    }
    if (ledger.failed == ledger.evaluations) {
      return nothingSucceeded(ledger);
    }
    Result.Point measured = logged.search().answer().recommendation();
    return measured.samples() == 0 && measured.failed() > 0
        ? "every fresh evaluation of the recommendation failed; a larger budget measures again. "
            + lastCause(ledger)
        : null;
  }

  private void countFailures(Chunk chunk, double[] values) {
    boolean anySuccess = false;
    for (double value : values) {
      anySuccess |= Double.isFinite(value);
    }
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
    Ledger ledger = logged.ledger();
    // Failures that overtake slower evaluations prove nothing yet.
    if (ledger.failed == ledger.evaluations
        && ledger.failed >= MOST_FAILURES_WITHOUT_SUCCESS
        && ledger.failed - logged.search().workload().recordedOutOfOrder()
            >= MOST_FAILURES_WITHOUT_SUCCESS) {
      throw new UnfitSimulatorException(nothingSucceeded(ledger));
    }
    if (failedPointsInARow >= LEAST_FAILED_POINTS + 10 * logged.study().parallelism()
        && logged.study().simulator().failureValue() == null) {
      throw new UnfitSimulatorException(
          "the last "
              + failedPointsInARow
              + " points all failed, so the simulator seems to have broken. The run can be resumed. "
              + lastCause(ledger));
    }
  }

  private static String nothingSucceeded(Ledger ledger) {
    return "all " + ledger.failed + " evaluations failed. " + lastCause(ledger);
  }

  private static String lastCause(Ledger ledger) {
    return ledger.lastError.isEmpty()
        ? "The simulator gave null, NaN or an infinity each time."
        : "The last error: " + ledger.lastError;
  }

  private void checkRange(double[] values, Chunk chunk) {
    SimulatorSpec.Range range = logged.study().simulator().range();
    if (range == null) {
      return;
    }
    for (double value : values) {
      if (range.excludes(value)) {
        throw new UnfitSimulatorException(
            "the simulator gave "
                + value
                + ", which is outside simulator.range ["
                + range.low()
                + ", "
                + range.high()
                + "], at "
                + logged.search().workload().params(chunk));
      }
    }
  }
}
