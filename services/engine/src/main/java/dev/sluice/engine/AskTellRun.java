package dev.sluice.engine;

import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
import dev.sluice.log.StudyLog;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A recorded study that its caller drives from one thread, with the answer and the log of a {@link
 * StudyRun}. Each request has one seed. Its id holds for a later process too, which is asked again
 * for whatever was not told.
 */
public final class AskTellRun implements AutoCloseable {
  private static final double TICK_SECONDS = 0.2;

  /** Batch, point, replicate and seed. The seed catches an id that was copied wrongly. */
  private static final Pattern ID = Pattern.compile("(\\d{1,18})-(\\d{1,9})-(\\d{1,18})-\\d{1,10}");

  private final StudyLog log;
  private final LoggedSearch logged;
  private final Coordinator coordinator;
  private final SnapshotSchedule snapshots;
  private final long startNanos = System.nanoTime();
  private double nextTick;

  /** Starts, resumes or extends the study as {@link StudyRun#start} does, and owns the log. */
  public AskTellRun(Study study, StudyLog log) {
    this.log = log;
    try {
      logged = new LoggedSearch(study, log, LoggedSearch::randomRunId);
      coordinator = new Coordinator(logged, "", unused -> {}, RunObserver.NONE);
      logged.commit();
    } catch (RuntimeException e) {
      log.close();
      throw e;
    }
    snapshots = new SnapshotSchedule(coordinator.evaluations());
  }

  /**
   * Commits what was told, and gives up to {@code most} requests. There are none when the study is
   * over, or must first be told of earlier ones.
   */
  public List<Request> ask(int most) {
    double now = now();
    if (now >= nextTick) {
      nextTick = now + TICK_SECONDS;
      coordinator.tick(now);
    }
    if (!isOver() && snapshots.isDue(coordinator.evaluations(), false, now)) {
      coordinator.snapshot();
      snapshots.took(coordinator.evaluations(), now, now());
    }
    List<Request> requests = new ArrayList<>();
    while (!isOver() && requests.size() < most) {
      Chunk chunk = workload().claim(1);
      if (chunk == null) {
        break;
      }
      requests.add(coordinator.request(id(chunk), chunk));
    }
    logged.commit();
    return requests;
  }

  /** The request with this id, or null unless the study is waiting for it. */
  public @Nullable Request find(String id) {
    Chunk chunk = awaited(id);
    return chunk == null ? null : coordinator.request(id, chunk);
  }

  /** Takes a reply, unless the study is not waiting for it. The next {@link #ask} commits it. */
  public void tell(Reply reply) {
    Chunk chunk = awaited(reply.id());
    if (chunk != null) {
      double now = now();
      coordinator.take(reply, chunk, now);
      snapshots.worked(now() - now);
    }
  }

  public boolean isOver() {
    return coordinator.result() != null;
  }

  /** Ends the run without a measurement, unless it is over. It can be resumed. */
  public void stop() {
    coordinator.stop(now());
  }

  public Progress progress() {
    return coordinator.progress("", null, now());
  }

  @Override
  public void close() {
    log.close();
  }

  private String id(Chunk chunk) {
    int seed = workload().seeds(chunk)[0];
    return chunk.batch() + "-" + chunk.point() + "-" + chunk.firstReplicate() + "-" + seed;
  }

  private @Nullable Chunk awaited(String id) {
    Matcher parts = ID.matcher(id);
    if (isOver() || !parts.matches()) {
      return null;
    }
    Chunk chunk =
        new Chunk(
            Long.parseLong(parts.group(1)),
            Integer.parseInt(parts.group(2)),
            Long.parseLong(parts.group(3)),
            1);
    return workload().needs(chunk) && id(chunk).equals(id) ? chunk : null;
  }

  private Workload workload() {
    return logged.search().workload();
  }

  private double now() {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }
}
