package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.evaluator.Evaluator;
import dev.sluice.protocol.Sender;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice evaluator}. */
@Command(
    name = "evaluator",
    description = "Serves a study file's simulator on its Kafka topic, until Ctrl-C.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice evaluator study.yaml --kafka localhost:9092",
      "  sluice evaluator study.yaml --kafka kafka:9092 --workers 16 --port 9101"
    })
final class EvaluatorCommand implements Callable<Integer> {
  @Parameters(paramLabel = "STUDY", description = "The study file that defines the simulator.")
  Path file;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Evaluations to run at once (default: the number of cores).")
  int workers = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "What studies call this evaluator; unique among them (default: HOST-PID).")
  @Nullable String name;

  @Mixin WorkerKafkaOptions kafka;
  @Mixin HttpOptions http;

  @Override
  public Integer call() {
    if (workers < 1) {
      throw new BadInputException("--workers must be 1 or more");
    }
    if (name != null && (name.isBlank() || name.length() > Sender.LONGEST)) {
      throw new BadInputException("--name must have 1 to " + Sender.LONGEST + " characters");
    }
    Study study = StudyFiles.read(file);
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    Evaluator.validate(study, folder);
    kafka.warnIfUnnamed(study);
    try (Lifetime life = new Lifetime()) {
      Watch watch = Watch.evaluator(http, life);
      Transport transport = kafka.connect(life, watch.kafkaObserver());
      Evaluator evaluator =
          life.keep(
              Evaluator.start(
                  transport,
                  name,
                  study,
                  folder,
                  workers,
                  watch.evaluatorObserver(study, workers)));
      System.err.println(
          "Serving sluice.requests.%s with %s %s. This is evaluator %s%s."
              .formatted(
                  study.simulator().name(),
                  workers,
                  workers == 1 ? "worker" : "workers",
                  evaluator.name(),
                  evaluator.version().isEmpty() ? "" : ", version " + evaluator.version()));
      evaluator.ended().block();
    }
    return ExitStatus.INTERRUPTED;
  }
}
