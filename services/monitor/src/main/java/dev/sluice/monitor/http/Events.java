package dev.sluice.monitor.http;

import dev.sluice.common.FailureException;
import dev.sluice.common.Json;
import dev.sluice.engine.Progress;
import dev.sluice.monitor.WatchedStudy;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.monitor.page.Views;
import dev.sluice.study.Result;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A study as server-sent events: a {@code history} event, then its status at each change. The
 * history comes again whenever the evaluations have doubled, and before the last status, with the
 * checkpoints that fell between changes.
 */
final class Events {
  /** Proxies close a silent connection, and a vanished reader shows only on writing. */
  private static final Duration KEEP_ALIVE = Duration.ofSeconds(15);

  private static final byte[] COMMENT = ":\n\n".getBytes(StandardCharsets.UTF_8);

  private final WatchedStudy study;
  private final Meters meters;
  private long nextHistoryAt;

  private Events(WatchedStudy study, Meters meters) {
    this.study = study;
    this.meters = meters;
  }

  /** For one subscriber. */
  static Flux<byte[]> of(WatchedStudy study, Meters meters, Mono<Void> closing) {
    // A slow reader skips changes, and never holds up the study.
    Flux<Progress> changes =
        study
            .progress()
            .takeUntilOther(closing)
            .concatWith(Mono.fromSupplier(study::latest).subscribeOn(Threads.EVENTS))
            .takeUntil(Events::isLast)
            .onBackpressureLatest();
    Events events = new Events(study, meters);
    // Encoded only on demand, so that nothing large waits in a queue.
    return changes
        .publish(
            each ->
                Flux.merge(
                    1,
                    each.map(Optional::of),
                    Flux.interval(KEEP_ALIVE)
                        .onBackpressureDrop()
                        .map(tick -> Optional.<Progress>empty())
                        .takeUntilOther(each.then())),
            1)
        .publishOn(Threads.EVENTS, 1)
        .map(change -> change.map(events::encode).orElse(COMMENT));
  }

  private static boolean isLast(Progress progress) {
    return progress.result().state() != Result.State.RUNNING;
  }

  private byte[] encode(Progress now) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (now.result().evaluations() >= nextHistoryAt || isLast(now)) {
      try {
        Map<String, Object> history = Views.history(now.study(), study.history());
        history.put("keepsEvaluations", study.keepsLog());
        write(out, "event: history\n", history);
        nextHistoryAt = 2 * now.result().evaluations() + 1;
      } catch (FailureException outOfReach) {
        // A reader that has a history keeps it, and hears of the outage from the status.
        if (nextHistoryAt == 0) {
          throw outOfReach;
        }
      }
    }
    write(out, "", Views.status(now, meters.workers()));
    return out.toByteArray();
  }

  private static void write(ByteArrayOutputStream out, String heading, Object data) {
    out.writeBytes((heading + "data: ").getBytes(StandardCharsets.UTF_8));
    out.writeBytes(Json.compact(data));
    out.write('\n');
    out.write('\n');
  }
}
