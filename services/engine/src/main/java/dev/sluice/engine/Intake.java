package dev.sluice.engine;

import dev.sluice.engine.log.LogRecord;
import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
import dev.sluice.protocol.Result;
import dev.sluice.protocol.study.SimulatorSpec;
import java.util.List;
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

  private static final int LONGEST_ERROR = 4000;

  /** A value may leave the range by this share of its width, as sums of rounded terms do. */
  private static final double ROUNDING = 1e-9;

  private final LoggedSearch logged;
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
    news.forEach(logged::record);
    Ledger ledger = logged.ledger();
    // Failures that overtake slower evaluations prove nothing yet.
    if (ledger.failed == ledger.evaluations
        && ledger.failed >= MOST_FAILURES_WITHOUT_SUCCESS
        && ledger.failed - workload.recordedOutOfOrder() >= MOST_FAILURES_WITHOUT_SUCCESS) {
      throw new UnfitSimulatorException(nothingSucceeded(ledger));
    }
    if (!news.isEmpty()) {
      checkNotBroken(chunk, values);
    }
    return !news.isEmpty();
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

  /**
   * Saves the rest of the budget from a simulator that has stopped working, as when a licence
   * expires.
   */
  private void checkNotBroken(Chunk chunk, double[] values) {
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
    if (failedPointsInARow >= LEAST_FAILED_POINTS + 10 * logged.study().parallelism()
        && logged.study().simulator().failureValue() == null) {
      throw new UnfitSimulatorException(
          "the last "
              + failedPointsInARow
              + " points all failed, so the simulator seems to have broken. The run can be resumed. "
              + lastCause(logged.ledger()));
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
    double slack = ROUNDING * (range.high() - range.low());
    for (double value : values) {
      if (value < range.low() - slack || value > range.high() + slack) {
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
