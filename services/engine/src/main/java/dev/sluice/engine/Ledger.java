package dev.sluice.engine;

import dev.sluice.engine.log.LogRecord;
import dev.sluice.engine.search.Search;
import dev.sluice.engine.space.Space;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.protocol.study.Study;
import dev.sluice.protocol.study.StudyReader;
import dev.sluice.protocol.study.StudyWriter;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What a log's records add up to without any solver. Every later release can read it from a
 * snapshot.
 */
final class Ledger implements Persistent {
  final History history = new History();
  String run = "";
  String studyJson = "";
  int solverRevision;
  long evaluations;
  long failed;
  long resent;
  double seconds;
  String lastError = "";

  /** How often queued requests were withdrawn, after which they need a new session name. */
  int withdrawals;

  /** The last result's JSON, or empty if the run has gone on since. */
  String ending = "";

  /** Where the solver last began again, or null if it never did. */
  Search.@Nullable Origin origin;

  private double[] recommendation = {};
  private long nextBatch;
  private long nextSeed;

  void apply(LogRecord record) {
    if (record instanceof LogRecord.Sampled sampled) {
      evaluations += sampled.values().length;
      for (double value : sampled.values()) {
        failed += Double.isNaN(value) ? 1 : 0;
      }
      lastError = sampled.error().isEmpty() ? lastError : sampled.error();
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
      run = opened.run();
      studyJson = opened.study();
      solverRevision = opened.solverRevision();
      evaluations = 0;
      failed = 0;
      resent = 0;
      seconds = 0;
      lastError = "";
      nextSeed = 0;
      history.clear();
      recommendation = new double[0];
      origin = null;
    } else if (record instanceof LogRecord.BudgetChanged changed) {
      studyJson = StudyWriter.toJson(study().withBudget(changed.budget()));
    } else if (record instanceof LogRecord.Restarted restarted) {
      solverRevision = restarted.solverRevision();
      origin =
          new Search.Origin(
              recommendation.length > 0 ? recommendation : new Space(study()).start(),
              evaluations,
              nextBatch,
              nextSeed);
    }
    if (record instanceof LogRecord.Ended
        || record instanceof LogRecord.SearchTimedOut
        || record instanceof LogRecord.Resumed) {
      withdrawals++;
    }
    ending = record instanceof LogRecord.Ended ended ? ended.result() : "";
  }

  boolean isEmpty() {
    return run.isEmpty();
  }

  /** The study with its present budget. */
  Study study() {
    return StudyReader.parse(studyJson.getBytes(StandardCharsets.UTF_8), "the recorded study");
  }

  @Override
  public void persist(Archive archive) {
    run = archive.text(run);
    studyJson = archive.text(studyJson);
    solverRevision = archive.whole(solverRevision);
    evaluations = archive.whole(evaluations);
    failed = archive.whole(failed);
    resent = archive.whole(resent);
    seconds = archive.number(seconds);
    lastError = archive.text(lastError);
    withdrawals = archive.whole(withdrawals);
    ending = archive.text(ending);
    recommendation = archive.vector(recommendation);
    nextBatch = archive.whole(nextBatch);
    nextSeed = archive.whole(nextSeed);
    if (archive.flag(origin != null)) {
      Search.Origin it = origin == null ? new Search.Origin(new double[0], 0, 0, 0) : origin;
      origin =
          new Search.Origin(
              archive.vector(it.params()),
              archive.whole(it.evaluations()),
              archive.whole(it.nextBatch()),
              archive.whole(it.nextSeed()));
    }
    history.persist(archive);
  }
}
