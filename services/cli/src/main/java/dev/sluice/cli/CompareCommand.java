package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Budget;
import dev.sluice.study.CandidatePoint;
import dev.sluice.study.Study;
import dev.sluice.study.StudyLimits;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudyWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice compare}. */
@Command(
    name = "compare",
    description = "Measures points side by side on a study's simulator, and ranks them.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice compare study.yaml start runs/first runs/second",
      "  sluice compare study.yaml start proposal.yaml --samples 1000"
    })
final class CompareCommand implements Callable<Integer> {
  /** The usual seed's stream is the one that a compared run has searched on. */
  private static final long OTHER_SEEDS = 0x5DEECE66DL;

  @Parameters(index = "0", paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
  Path file;

  @Parameters(
      index = "1..*",
      arity = "2..*",
      paramLabel = "POINT",
      description =
          "The word start, a run's folder, or a YAML or JSON file of parameters. Gains are over the first.")
  List<String> points;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Evaluations of each point (default: 100).")
  long samples = 100;

  @Mixin RunOptions run;
  @Mixin WorkerKafkaOptions kafka;
  @Mixin HttpOptions http;

  @Override
  public Integer call() {
    kafka.refuseIfUnused();
    Study study = StudyFiles.read(file);
    long most = StudyLimits.MEASUREMENT / points.size();
    if (samples < 2 || samples > most) {
      throw new BadInputException("--samples must be from 2 to " + most);
    }
    List<CandidatePoint> candidates = ComparedPoints.read(points, study);
    long evaluations = samples * candidates.size();
    Budget budget = new Budget(evaluations, null, evaluations, null, study.budget().tolerance());
    // Reading it back finds what does not go with candidates.
    Study comparison =
        StudyReader.parse(
            StudyWriter.toJson(study.among(candidates, budget, study.seed() ^ OTHER_SEEDS))
                .getBytes(StandardCharsets.UTF_8),
            file.toString());
    kafka.warnIfUnnamed(comparison);
    return new LocalRun(
            comparison, requireNonNull(file.toAbsolutePath().getParent()), run, kafka, http)
        .toTheEnd(() -> run.out);
  }
}
