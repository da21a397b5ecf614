package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.common.Json;
import dev.sluice.evaluator.check.Checkup;
import dev.sluice.evaluator.check.Findings;
import dev.sluice.study.Study;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice check}. */
@Command(
    name = "check",
    description = {
      "Tries the simulator, and says what is wrong, how slow and how noisy it is.",
      "With --kafka, tries the cluster instead."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice check study.yaml",
      "  sluice check study.yaml --seconds 300 --json",
      "  sluice check study.yaml --kafka localhost:9092"
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "STUDY",
      arity = "0..1",
      description = "The study file; optional with --kafka.")
  @Nullable Path file;

  @Mixin KafkaOptions kafka;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description =
          "Try for about this long (default: 20), or as long as a dozen evaluations take.")
  int seconds = 20;

  @Option(names = "--json", description = "Print the findings as JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (kafka.given()) {
      return KafkaCheck.run(kafka, file == null ? null : StudyFiles.read(file), json);
    }
    if (file == null) {
      throw new BadInputException("name a study file, or a cluster with --kafka HOST:PORT");
    }
    Study study = WarmStartOptions.load(StudyFiles.read(file));
    if (seconds < 0) {
      throw new BadInputException("--seconds must be 0 or more");
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (Terminal.columns() > 0) {
      System.err.println("Trying the simulator of " + study.name() + "...");
    }
    Findings findings = Checkup.run(study, folder, Duration.ofSeconds(seconds));
    System.out.print(
        json
            ? new String(Json.pretty(findings), StandardCharsets.UTF_8)
            : FindingsText.of(study, findings));
    return findings.problems().isEmpty() ? ExitStatus.FINISHED : ExitStatus.FAILED;
  }
}
