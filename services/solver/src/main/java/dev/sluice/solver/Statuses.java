package dev.sluice.solver;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.common.Json;
import dev.sluice.common.OmittedWhenEmpty;
import dev.sluice.engine.Progress;
import dev.sluice.engine.dispatch.EvaluatorStatus;
import dev.sluice.kafka.Follower;
import dev.sluice.kafka.ServiceStore;
import dev.sluice.log.LogCodec;
import dev.sluice.log.LogRecord;
import dev.sluice.monitor.Unmeasured;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where each study stands, as the solvers that run them have announced. */
final class Statuses implements AutoCloseable {
  private static final int VERSION = 1;

  private final Map<String, Status> latest = new ConcurrentHashMap<>();
  private final Follower follower;

  /**
   * A {@link Progress} as it is stored, without its study.
   *
   * @param revision the revision of the submission that it answers
   * @param search a checkpoint in the log's format, which keeps NaN, and then in Base64
   */
  public record Status(
      int v,
      String submission,
      long revision,
      Result result,
      String search,
      boolean measuring,
      long queued,
      long inFlight,
      double rate,
      @Nullable String notice,
      @Nullable String lastError,
      @OmittedWhenEmpty @Nullable Stall stall,
      @OmittedWhenEmpty @Nullable List<EvaluatorStatus> evaluators) {

    Progress progress(Study study) {
      return new Progress(
          study,
          result,
          checkpoint(),
          measuring,
          queued,
          inFlight,
          rate,
          notice,
          lastError,
          stall,
          Objects.requireNonNullElse(evaluators, List.of()));
    }

    private LogRecord.Checkpoint checkpoint() {
      return (LogRecord.Checkpoint) LogCodec.decode(Base64.getDecoder().decode(search));
    }

    /** Whether nothing is left to do for that submission. */
    boolean settles(Submission it) {
      return submission.equals(it.id())
          && result.state() != Result.State.RUNNING
          && (it.stopped() || revision >= it.revision());
    }
  }

  Statuses(ServiceStore store, Consumer<RuntimeException> onFailure) {
    follower = store.followStatuses((offset, name, value) -> apply(name, value), onFailure);
  }

  static byte[] encode(Submission answered, Progress it) {
    return Json.compact(
        new Status(
            VERSION,
            answered.id(),
            answered.revision(),
            it.result(),
            Base64.getEncoder().encodeToString(LogCodec.encode(it.search())),
            it.measuring(),
            it.queued(),
            it.inFlight(),
            it.rate(),
            it.notice(),
            it.lastError(),
            it.stall(),
            it.evaluators()));
  }

  /** The status under this name, which may be a deleted study's. */
  Optional<Status> find(String name) {
    return Optional.ofNullable(latest.get(name));
  }

  Set<String> names() {
    return latest.keySet();
  }

  /** The submissions that have a status. */
  Set<String> submissions() {
    return latest.values().stream().map(Status::submission).collect(Collectors.toSet());
  }

  boolean isSettled(Submission it) {
    return find(it.name()).filter(status -> status.settles(it)).isPresent();
  }

  /** What users should see: a study counts as running from the moment that they ask for that. */
  Progress progress(Submission it) {
    Status status = latest.get(it.name());
    if (status == null || !status.submission().equals(it.id())) {
      return Unmeasured.atStart(it.study());
    }
    Progress known = status.progress(it.study());
    return status.settles(it) ? known : Progresses.running(known);
  }

  void catchUp(Duration patience) {
    follower.catchUp(patience);
  }

  @Override
  public void close() {
    follower.close();
  }

  private void apply(String name, byte[] value) {
    if (value.length == 0) {
      latest.remove(name);
      return;
    }
    Status status = Json.read(value, Status.class);
    if (status.v() != VERSION || !name.equals(status.result().study())) {
      throw new BadInputException("not a status of format " + VERSION + " for this key");
    }
    // Garbage must show now, and not each time that somebody lists the studies.
    requireNonNull(status.checkpoint());
    requireNonNull(status.submission());
    latest.put(name, status);
  }
}
