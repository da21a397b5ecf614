package dev.sluice.log;

import dev.sluice.common.BadInputException;
import dev.sluice.common.Json;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudyWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a log's records add up to without any solver. Every later release can read it from a
 * snapshot.
 */
public final class RunSummary {
  private final History history = new History();
  private String run = "";
  private String studyJson = "";
  private int solverRevision;
  private long evaluations;
  private long failed;
  private long resent;
  private double seconds;
  private String lastError = "";
  private int withdrawals;
  private String ending = "";
  private @Nullable Restart restart;
  private double[] recommendation = {};
  private long nextBatch;
  private long nextSeed;
  private final List<String> versions = new ArrayList<>();
  private boolean races;

  public void apply(LogRecord record) {
    if (record instanceof LogRecord.Sampled sampled) {
      evaluations += sampled.samples().count();
      failed += sampled.samples().failures();
      lastError = sampled.error().isEmpty() ? lastError : sampled.error();
      noteVersion(sampled);
    } else if (record instanceof LogRecord.Asked asked) {
      nextBatch = asked.batch() + 1;
      for (LogRecord.Point point : asked.points()) {
        nextSeed = Math.max(nextSeed, point.firstSeed() + point.replicates());
      }
    } else if (record instanceof LogRecord.Checkpoint checkpoint) {
      history.add(checkpoint);
      resent = checkpoint.resent();
      seconds = checkpoint.seconds();
      recommendation = checkpoint.recommendation();
    } else if (record instanceof LogRecord.Opened opened) {
      open(opened);
    } else if (record instanceof LogRecord.BudgetChanged changed) {
      studyJson = StudyWriter.toJson(study().withBudget(changed.budget()));
    } else if (record instanceof LogRecord.RaceAdopted) {
      races = true;
    } else if (record instanceof LogRecord.Restarted restarted) {
      solverRevision = restarted.solverRevision();
      restart =
          new Restart(recommendation(), evaluations, nextBatch, nextSeed, restarted.earlier());
    }
    if (record instanceof LogRecord.Ended
        || record instanceof LogRecord.SearchTimedOut
        || record instanceof LogRecord.Resumed) {
      withdrawals++;
    }
    ending = record instanceof LogRecord.Ended ended ? ended.result() : "";
  }

  /** Whether the log has no record yet. */
  public boolean isEmpty() {
    return run.isEmpty();
  }

  /** The study with its present budget. */
  public Study study() {
    if (studyJson.isEmpty()) {
      throw new BadInputException("the run has not recorded its study yet");
    }
    return StudyReader.parse(studyJson.getBytes(StandardCharsets.UTF_8), "the recorded study");
  }

  public String run() {
    return run;
  }

  public int solverRevision() {
    return solverRevision;
  }

  /** Whether the run ends with a race. */
  public boolean races() {
    return races;
  }

  public History history() {
    return history;
  }

  public long evaluations() {
    return evaluations;
  }

  public long failed() {
    return failed;
  }

  public long resent() {
    return resent;
  }

  public double seconds() {
    return seconds;
  }

  public @Nullable String lastError() {
    return lastError.isEmpty() ? null : lastError;
  }

  /**
   * The versions of the model that gave values, in turn. There are several if the simulator was
   * edited before the run went on, and none if no evaluator named one.
   */
  public List<String> versions() {
    return Collections.unmodifiableList(versions);
  }

  /** How often queued requests were withdrawn, after which they need a new session name. */
  public int withdrawals() {
    return withdrawals;
  }

  /** The parameters' elements at the last checkpoint, or else at the start. */
  public double[] recommendation() {
    return recommendation.length > 0 ? recommendation : study().start();
  }

  /** The last result, or null if the run has gone on since. */
  public @Nullable Result ending() {
    return ending.isEmpty()
        ? null
        : Json.read(ending.getBytes(StandardCharsets.UTF_8), Result.class);
  }

  /** Where the solver last began again, or null if it never did. */
  public @Nullable Restart restart() {
    return restart;
  }

  void write(BinaryWriter out) {
    out.text(run).text(studyJson).int32(solverRevision);
    out.int64(evaluations).int64(failed).int64(resent).number(seconds).text(lastError);
    out.int32(withdrawals).text(ending).numbers(recommendation).int64(nextBatch).int64(nextSeed);
    out.flag(restart != null);
    if (restart != null) {
      out.numbers(restart.params()).int64(restart.evaluations());
      out.int64(restart.nextBatch()).int64(restart.nextSeed());
      LogCodec.writePoints(out, restart.earlier());
    }
    history.write(out);
    out.list(versions, out::text);
    out.flag(races);
  }

  static RunSummary read(BinaryReader in, int format) {
    RunSummary summary = new RunSummary();
    summary.run = in.text();
    summary.studyJson = in.text();
    summary.solverRevision = in.int32();
    summary.evaluations = in.int64();
    summary.failed = in.int64();
    summary.resent = in.int64();
    summary.seconds = in.number();
    summary.lastError = in.text();
    summary.withdrawals = in.int32();
    summary.ending = in.text();
    summary.recommendation = in.numbers();
    summary.nextBatch = in.int64();
    summary.nextSeed = in.int64();
    summary.restart =
        in.flag()
            ? new Restart(
                in.numbers(),
                in.int64(),
                in.int64(),
                in.int64(),
                format >= 2 ? LogCodec.readPoints(in) : List.of())
            : null;
    summary.history.read(in);
    if (format >= 2) {
      summary.versions.addAll(in.list(in::text));
    }
    summary.races = format >= 2 && in.flag();
    return summary;
  }

  private void noteVersion(LogRecord.Sampled sampled) {
    String version = sampled.source().version();
    if (!version.isEmpty()
        && (versions.isEmpty() || !version.equals(versions.get(versions.size() - 1)))
        && sampled.samples().failures() < sampled.samples().count()) {
      versions.add(version);
    }
  }

  private void open(LogRecord.Opened opened) {
    run = opened.run();
    studyJson = opened.study();
    solverRevision = opened.solverRevision();
    races = opened.races();
    evaluations = 0;
    failed = 0;
    resent = 0;
    seconds = 0;
    lastError = "";
    nextSeed = 0;
    history.clear();
    versions.clear();
    recommendation = new double[0];
    restart = null;
  }
}
