package dev.sluice.engine;

import dev.sluice.engine.log.LogRecord;
import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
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

  private static final int LONGEST_ERROR = 4000;

  /** A value may leave the range by this share of its width, as sums of rounded terms do. */
  private static final double ROUNDING = 1e-9;

  private final LoggedSearch logged;
  private final long failedBefore;

  Intake(LoggedSearch logged) {
    this.logged = logged;
    failedBefore = logged.ledger().failed;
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
    if (ledger.failed == ledger.evaluations
        && ledger.failed - failedBefore >= MOST_FAILURES_WITHOUT_SUCCESS) {
      throw new UnfitSimulatorException(nothingSucceeded(ledger));
    }
    return !news.isEmpty();
  }

  /** Why a study that has come to its end has failed after all, or null. */
  @Nullable String finalFault() {
    Ledger ledger = logged.ledger();
    if (ledger.evaluations == 0) {
      return "the time ran out before any evaluation was answered";
    }
    return ledger.failed == ledger.evaluations ? nothingSucceeded(ledger) : null;
  }

  private static String nothingSucceeded(Ledger ledger) {
    return "all "
        + ledger.failed
        + " evaluations failed. "
        + (ledger.lastError.isEmpty()
            ? "The simulator gave null, NaN or an infinity each time."
            : "The last error: " + ledger.lastError);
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
