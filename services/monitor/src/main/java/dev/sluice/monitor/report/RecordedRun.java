package dev.sluice.monitor.report;

import dev.sluice.engine.Progress;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RunSummary;
import dev.sluice.monitor.Unmeasured;
import dev.sluice.monitor.page.Pages;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a log says of its run, finished or not. It needs no solver, and little memory. */
public final class RecordedRun {

  private final RunSummary summary = new RunSummary();
  private LogRecord.@Nullable Checkpoint checkpoint;

  private RecordedRun() {}

  /** {@code log} gives each record in order. */
  public static RecordedRun read(Consumer<Consumer<LogRecord>> log) {
    RecordedRun run = new RecordedRun();
    log.accept(run::apply);
    return run;
  }

  private void apply(LogRecord record) {
    summary.apply(record);
    // The summary's history keeps only the first elements of a recommendation.
    if (record instanceof LogRecord.Checkpoint latest) {
      checkpoint = latest;
    } else if (record instanceof LogRecord.Opened) {
      checkpoint = null;
    }
  }

  public Study study() {
    return summary.study();
  }

  /** The report as one HTML file. */
  public byte[] report() {
    Study study = study();
    LogRecord.Checkpoint search =
        checkpoint == null ? Unmeasured.atStart(study).search() : checkpoint;
    Result ending = summary.ending();
    Progress progress =
        ending == null
            ? Unmeasured.at(
                study, search, summary.evaluations(), summary.failed(), summary.lastError())
            : new Progress(study, ending, search, false, 0, 0, 0, null, summary.lastError());
    // Without its first evaluation, a run has no checkpoint worth drawing.
    return Pages.report(
        progress, summary.evaluations() == 0 ? List.of() : summary.history().checkpoints());
  }
}
