package dev.sluice.monitor.report;

import dev.sluice.engine.History;
import dev.sluice.engine.Progress;
import dev.sluice.engine.log.LogRecord;
import dev.sluice.monitor.Unmeasured;
import dev.sluice.monitor.page.Pages;
import dev.sluice.protocol.BadInputException;
import dev.sluice.protocol.Json;
import dev.sluice.protocol.Result;
import dev.sluice.protocol.study.Study;
import dev.sluice.protocol.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a log says of its run, finished or not. It needs no solver, and little memory. */
public final class RecordedRun {

  private History history = new History();
  private @Nullable Study study;
  private LogRecord.@Nullable Checkpoint checkpoint;
  private @Nullable String ending;
  private @Nullable String lastError;
  private long evaluations;
  private long failed;

  private RecordedRun() {}

  /** {@code log} gives each record in order. */
  public static RecordedRun read(Consumer<Consumer<LogRecord>> log) {
    RecordedRun run = new RecordedRun();
    log.accept(run::apply);
    return run;
  }

  private void apply(LogRecord record) {
    ending = record instanceof LogRecord.Ended ended ? ended.result() : null;
    if (record instanceof LogRecord.Sampled sampled) {
      evaluations += sampled.values().length;
      for (double value : sampled.values()) {
        failed += Double.isNaN(value) ? 1 : 0;
      }
      lastError = sampled.error().isEmpty() ? lastError : sampled.error();
    } else if (record instanceof LogRecord.Checkpoint latest) {
      checkpoint = latest;
      history.add(latest);
    } else if (record instanceof LogRecord.BudgetChanged changed) {
      study = study().withBudget(changed.budget());
    } else if (record instanceof LogRecord.Opened opened) {
      // A study that is edited before anything has succeeded begins anew.
      study = StudyReader.parse(utf8(opened.study()), "the recorded study");
      history = new History();
      checkpoint = null;
      lastError = null;
      evaluations = 0;
      failed = 0;
    }
  }

  public Study study() {
    if (study == null) {
      throw new BadInputException("the run has not recorded its study yet");
    }
    return study;
  }

  /** The report as one HTML file. */
  public byte[] report() {
    LogRecord.Checkpoint search =
        checkpoint == null ? Unmeasured.atStart(study()).search() : checkpoint;
    Progress progress =
        ending == null
            ? Unmeasured.at(study(), search, evaluations, failed, lastError)
            : new Progress(
                study(),
                Json.read(utf8(ending), Result.class),
                search,
                false,
                0,
                0,
                0,
                null,
                lastError);
    // Without its first evaluation, a run has no checkpoint worth drawing.
    return Pages.report(progress, evaluations == 0 ? List.of() : history.checkpoints());
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
