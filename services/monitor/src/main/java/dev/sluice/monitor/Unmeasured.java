package dev.sluice.monitor;

import dev.sluice.engine.Progress;
import dev.sluice.engine.log.LogRecord;
import dev.sluice.engine.space.Space;
import dev.sluice.protocol.Params;
import dev.sluice.protocol.Result;
import dev.sluice.protocol.study.Study;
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
            0, 0, 0, 0, new Space(study).start(), none, none, none, none, 0, 0, 0, List.of());
    return at(study, search, 0, 0, null);
  }

  /** The counts may be later than the checkpoint. */
  public static Progress at(
      Study study,
      LogRecord.Checkpoint search,
      long evaluations,
      long failed,
      @Nullable String lastError) {
    Space space = new Space(study);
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
            point(space.params(search.recommendation())),
            point(space.params(space.start())),
            null,
            search.members(),
            null,
            List.of(),
            null);
    return new Progress(study, result, search, false, 0, 0, 0, null, lastError);
  }

  private static Result.Point point(Params params) {
    return new Result.Point(params.toMap(), null, null, null, Result.CONFIDENCE, 0, 0);
  }
}
