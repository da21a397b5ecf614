package dev.sluice.bench.pipeline;

import static java.util.Objects.requireNonNull;

import dev.sluice.broker.Broker;
import dev.sluice.common.FailureException;
import dev.sluice.engine.RunObserver;
import dev.sluice.engine.StudyRun;
import dev.sluice.evaluator.Evaluator;
import dev.sluice.evaluator.EvaluatorObserver;
import dev.sluice.evaluator.SimulatorFunction;
import dev.sluice.kafka.Claim;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.log.Journal;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Runs studies through a broker of its own, wired as {@code sluice run} or the service does. */
final class KafkaRuns implements AutoCloseable {
  private final Broker broker = Broker.temporary();
  private final Path folder;

  /** Where a run is recorded. */
  enum Log {
    JOURNAL,
    SERVICE
  }

  KafkaRuns(Path folder) {
    this.folder = folder;
  }

  String broker() {
    return broker.address();
  }

  /** Returns the {@link System#nanoTime} at which the result was recorded. */
  long run(Study study, int workers, Log log, SimulatorFunction simulator) {
    String name = HexFormat.of().toHexDigits(System.nanoTime());
    Path journalFolder = folder.resolve("scratch-" + name);
    try (KafkaTransport transport = KafkaTransport.connect(KafkaSettings.of(broker()));
        Claim claim = log == Log.SERVICE ? transport.serviceStore().claim(name) : null;
        Evaluator unused =
            Evaluator.start(
                transport, study.simulator().name(), simulator, workers, EvaluatorObserver.NONE)) {
      StudyRun run =
          StudyRun.start(
              study,
              claim == null ? Journal.open(journalFolder) : claim.log(name),
              transport,
              RunObserver.NONE);
      if (claim != null) {
        run.progress().sample(Duration.ofSeconds(1)).subscribe(update -> claim.keepAlive());
      }
      long ended = requireNonNull(run.progress().map(update -> System.nanoTime()).blockLast());
      Result result = requireNonNull(run.result().block());
      if (result.error() != null) {
        throw new FailureException("the benchmark's study failed: " + result.error());
      }
      return ended;
    } finally {
      if (log == Log.JOURNAL) {
        remove(journalFolder);
      }
    }
  }

  @Override
  public void close() {
    broker.close();
  }

  private static void remove(Path journalFolder) {
    try (Stream<Path> files = Files.walk(journalFolder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new FailureException("cannot remove " + journalFolder, e);
    }
  }
}
