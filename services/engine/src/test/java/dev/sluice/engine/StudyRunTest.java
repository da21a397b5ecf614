package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.InProcessTransport;
import dev.sluice.protocol.transport.Shortcut;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.Disposable;

/** The shortcut's samples are committed late, which must not show from outside. */
@Timeout(60)
class StudyRunTest {
  private static final Study STUDY = Fixtures.bowlStudy("cma-es", 3000, "");

  private final InProcessTransport transport = new InProcessTransport();
  private final MemoryLog log = new MemoryLog();
  private final AtomicInteger shortcutCalls = new AtomicInteger();
  private final List<Boolean> committedWhenSent = new ArrayList<>();
  private final Disposable evaluator =
      transport
          .requests("bowl")
          .concatMap(delivery -> delivery.reply(sent(delivery.request())))
          .subscribe();

  @AfterEach
  void close() {
    evaluator.dispose();
    transport.close();
  }

  @Test
  void aRequestLeavesOnlyWhenAllBeforeItIsCommitted() {
    Result result =
        start(STUDY, request -> shortcutCalls.incrementAndGet() % 50 == 0 ? null : instant(request))
            .result()
            .block();

    assertThat(committedWhenSent).hasSizeGreaterThan(10).containsOnly(true);
    assertThat(result).isEqualTo(AskTell.run(STUDY, Fixtures::bowl));
  }

  @Test
  void progressShowsOnlyCommittedSamples() {
    StudyRun run = start(Fixtures.bowlStudy("cma-es", 1_000_000_000, ""), this::counted);
    List<Long> uncommitted =
        run.progress()
            .map(progress -> progress.result().evaluations() - committedSamples())
            .take(4)
            .collectList()
            .block();
    run.stop();
    run.result().block();

    assertThat(shortcutCalls).hasPositiveValue();
    assertThat(uncommitted).hasSize(4).allMatch(samples -> samples <= 0);
  }

  @Test
  void theHistoryShowsOnlyCommittedSamples() {
    CompletableFuture<StudyRun> run = new CompletableFuture<>();
    List<Long> uncommitted = new ArrayList<>();
    run.complete(
        start(
            STUDY,
            request -> {
              run.join().history().stream()
                  .reduce((earlier, later) -> later)
                  .ifPresent(last -> uncommitted.add(last.evaluations() - committedSamples()));
              return counted(request);
            }));
    run.join().result().block();

    assertThat(shortcutCalls).hasPositiveValue();
    assertThat(uncommitted).allMatch(samples -> samples <= 0);
    assertThat(run.join().history()).last().extracting("evaluations").isEqualTo(3000L);
  }

  @Test
  void aCrashAmidTheShortcutsWorkChangesNoResult() {
    log.beforeWrite =
        () -> {
          if (shortcutCalls.get() > 1000) {
            throw new IllegalStateException("crashed");
          }
        };
    assertThat(start(STUDY, this::counted).result().toFuture()).failsWithin(Duration.ofSeconds(30));
    log.beforeWrite = () -> {};
    log.crash(new Randomness(1));

    assertThat(start(STUDY, this::counted).result().block())
        .isEqualTo(AskTell.run(STUDY, Fixtures::bowl));
  }

  private StudyRun start(Study study, Shortcut shortcut) {
    Disposable unused = transport.offer("bowl", shortcut);
    return StudyRun.start(study, log, transport, RunObserver.NONE);
  }

  private Reply sent(Request request) {
    committedWhenSent.add(log.committed().size() == log.records.size());
    return instant(request);
  }

  private Reply counted(Request request) {
    shortcutCalls.incrementAndGet();
    return instant(request);
  }

  private long committedSamples() {
    return log.committed().stream()
        .mapToLong(record -> record instanceof LogRecord.Sampled some ? some.samples().count() : 0)
        .sum();
  }

  private static Reply instant(Request request) {
    return new Reply(request.id(), Reply.Kind.DONE, Fixtures.answer(request).values(), null, 1e-9);
  }
}
