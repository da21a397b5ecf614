package dev.sluice.monitor;

import dev.sluice.engine.Progress;
import dev.sluice.log.LogRecord;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A study's progress where no run gives it: running, idle, and with nothing measured afresh. */
public final class Unmeasured {
  private Unmeasured() {}

  /** Before the first evaluation. */
  public static Progress atStart(Study study) {
    double none = Double.NaN;
    LogRecord.Checkpoint search =
        new LogRecord.Checkpoint(
            0, 0, 0, 0, study.start(), none, none, none, none, 0, 0, 0, List.of());
    return at(study, search, 0, 0, null);
  }

  /** The counts may be later than the checkpoint. */
  public static Progress at(
      Study study,
      LogRecord.Checkpoint search,
      long evaluations,
      long failed,
      @Nullable String lastError) {

    Result result =
        new Result(
            Result.VERSION,
            study.name(),
            Result.State.RUNNING,
            null,
            study.solver().name(),
            evaluations,
            failed,
            search.resent(),
            point(study, search.recommendation()),
            point(study, study.start()),
            null,
            false,
            List.of(),
            List.of(),
            search.members(),
            null,
            List.of(),
            null);
    return new Progress(study, result, search, false, 0, 0, 0, null, lastError);
  }

  private static Result.Point point(Study study, double[] params) {
    return Result.Point.unmeasured(new Params(study.fields(), params), new Outputs(study));
  }
}
