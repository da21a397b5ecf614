package dev.sluice.cli;

import dev.sluice.engine.Progress;
import dev.sluice.engine.RunObserver;
import dev.sluice.engine.StudyRun;
import dev.sluice.evaluator.EvaluatorObserver;
import dev.sluice.kafka.KafkaObserver;
import dev.sluice.monitor.LocalStudy;
import dev.sluice.monitor.Studies;
import dev.sluice.monitor.WatchedStudy;
import dev.sluice.monitor.http.Listener;
import dev.sluice.monitor.http.WebServer;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.monitor.metrics.StudyMeters;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --port} gives a command: metrics, and the live page of its study. Without a port it
 * does nothing, and loads neither Netty nor Micrometer.
 */
final class Watch {
  private final @Nullable Meters meters;
  private final OneStudy studies = new OneStudy();
  private @Nullable StudyMeters studyMeters;

  private Watch(@Nullable Meters meters) {
    this.meters = meters;
  }

  /** For a command that runs one study. */
  static Watch run(HttpOptions http, Lifetime life) {
    return start(http, life, Meters.Role.RUN, "Live page: %s/%n");
  }

  static Watch evaluator(HttpOptions http, Lifetime life) {
    return start(http, life, Meters.Role.EVALUATOR, "Metrics: %s/metrics%n");
  }

  private static Watch start(HttpOptions http, Lifetime life, Meters.Role role, String greeting) {
    Optional<Listener> listener = http.listener();
    if (listener.isEmpty()) {
      return new Watch(null);
    }
    Meters meters = meters(role, life);
    Watch watch = new Watch(meters);
    WebServer server = life.keep(WebServer.start(listener.get(), meters, watch.studies, List.of()));
    if (role == Meters.Role.RUN) {
      life.keep(() -> awaitLastScrape(meters));
    }
    System.err.printf(greeting, server.url());
    return watch;
  }

  /** A process's meters, which know the true regret of built-in simulators. */
  static Meters meters(Meters.Role role, Lifetime life) {
    return life.keep(new Meters(role, TrueRegret::of));
  }

  /** The observer for the run that is about to start. */
  RunObserver runObserver(Study study) {
    if (meters == null) {
      return RunObserver.NONE;
    }
    studyMeters = meters.study(study);
    return studyMeters;
  }

  EvaluatorObserver evaluatorObserver(Study study, int workers) {
    return meters == null
        ? EvaluatorObserver.NONE
        : new MeteredWorkers(meters.workers(study.simulator().name(), workers));
  }

  KafkaObserver kafkaObserver() {
    return meters == null ? KafkaObserver.NONE : new MeteredKafka(meters);
  }

  /** Shows the run that has started, whose journal is in {@code folder} if it has one. */
  void follow(StudyRun run, @Nullable Path folder) {
    if (studyMeters != null) {
      studyMeters.follow(run.progress());
      studies.study = new LocalStudy(run, folder);
    }
  }

  /** A run's process ends with its study, which would leave Prometheus without the last figures. */
  private static void awaitLastScrape(Meters meters) throws InterruptedException {
    BooleanSupplier pending = meters.scrapes().nextIsPending();
    if (pending.getAsBoolean() && !Lifetime.isSignalled()) {
      System.err.println("Waiting for the last scrape of /metrics.");
    }
    while (pending.getAsBoolean() && !Lifetime.isSignalled()) {
      Thread.sleep(50);
    }
  }

  private static final class OneStudy implements Studies {
    volatile @Nullable WatchedStudy study;

    @Override
    public List<Progress> all() {
      return Stream.ofNullable(study).map(WatchedStudy::latest).toList();
    }

    @Override
    public Optional<WatchedStudy> find(String name) {
      return Optional.ofNullable(study).filter(it -> it.latest().study().name().equals(name));
    }
  }
}
