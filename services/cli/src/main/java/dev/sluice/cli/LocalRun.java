package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.Json;
import dev.sluice.engine.StudyRun;
import dev.sluice.evaluator.Evaluator;
import dev.sluice.log.Journal;
import dev.sluice.log.NoLog;
import dev.sluice.protocol.transport.InProcessTransport;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Wires up one study in this process, runs it and prints its result. */
final class LocalRun {
  private final Study study;
  private final Path simulatorFolder;
  private final RunOptions options;
  private final KafkaOptions kafka;
  private final HttpOptions http;

  /** Where a run's progress and result go. */
  interface Display {
    /** Shows the run until {@code awaitEnd} returns, and gives its result. */
    Result follow(StudyRun run, boolean hasWorkers, Supplier<Result> awaitEnd);

    void show(Result result, @Nullable Path out);
  }

  private final class OnTerminal implements Display {
    @Override
    public Result follow(StudyRun run, boolean hasWorkers, Supplier<Result> awaitEnd) {
      try (ProgressLine line = ProgressLine.onStandardError()) {
        if (hasWorkers) {
          line.omitErrors();
        }
        line.follow(run.progress());
        return awaitEnd.get();
      }
    }

    @Override
    public void show(Result result, @Nullable Path out) {
      print(result, out);
    }
  }

  LocalRun(
      Study study, Path simulatorFolder, RunOptions options, KafkaOptions kafka, HttpOptions http) {
    this.study = study;
    this.simulatorFolder = simulatorFolder;
    this.options = options;
    this.kafka = kafka;
    this.http = http;
  }

  /**
   * Returns the exit status.
   *
   * @param chooseFolder gives the run's folder, or null to keep nothing. It is asked once the rest
   *     of the input has proved good.
   */
  int toTheEnd(Supplier<@Nullable Path> chooseFolder) {
    return toTheEnd(chooseFolder, study, new OnTerminal());
  }

  /** The same, with workers that run the simulator of {@code served}, which is not recorded. */
  int toTheEnd(Supplier<@Nullable Path> chooseFolder, Study served, Display display) {
    int workers = options.workersFor(served, kafka.given());
    if (workers > 0) {
      Evaluator.validate(served, simulatorFolder);
    }
    try (Lifetime life = new Lifetime()) {
      Watch watch = Watch.run(http, life);
      Transport transport =
          kafka.given()
              ? kafka.connect(life, watch.kafkaObserver())
              : life.keep(new InProcessTransport());
      Evaluator evaluator =
          workers == 0
              ? null
              : life.keep(
                  Evaluator.start(
                      transport,
                      served,
                      simulatorFolder,
                      workers,
                      watch.evaluatorObserver(study, workers)));
      Path out = chooseFolder.get();
      StudyRun run =
          StudyRun.start(
              study,
              out == null ? new NoLog() : Journal.open(out),
              transport,
              watch.runObserver(study),
              evaluator == null ? "" : evaluator.version());
      life.onSignal(run::stop);
      watch.follow(run, out);
      Result result = display.follow(run, evaluator != null, () -> awaitEnd(run, evaluator));
      display.show(result, out);
      return ExitStatus.of(result);
    }
  }

  private static Result awaitEnd(StudyRun run, @Nullable Evaluator evaluator) {
    Mono<Result> evaluatorFailure =
        evaluator == null
            ? Mono.never()
            : evaluator.ended().doOnError(unused -> run.abandon()).then(Mono.never());
    return requireNonNull(Mono.firstWithSignal(run.result(), evaluatorFailure).block());
  }

  private void print(Result result, @Nullable Path out) {
    if (options.json) {
      System.out.writeBytes(Json.pretty(result));
      System.out.flush();
    } else if (result.state() != Result.State.FAILED) {
      System.out.print(ResultTable.of(result));
    }
    if (result.error() != null) {
      System.err.println("sluice: the study failed: " + Terminal.printable(result.error()));
    }
    if (out != null) {
      RunFolder.keep(out, result);
      if (result.state() == Result.State.STOPPED) {
        System.err.println("To go on, run the same command with --out " + out);
      } else if (result.state() == Result.State.FINISHED && !options.json) {
        System.err.println("\nKept in " + out + ". For charts and a CSV: sluice report " + out);
      }
    }
  }
}
