package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.engine.StudyChangedException;
import dev.sluice.log.Journal;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sluice run}. */
@Command(
    name = "run",
    description = "Runs a study to its end. Run again with the same --out, it resumes.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice run study.yaml",
      "  sluice run study.yaml --out runs/first --workers 4 --port 8080",
      "  sluice run study.yaml --from runs/first",
      "  sluice run study.yaml --kafka localhost:9092 --workers 0 --json"
    })
final class RunCommand implements Callable<Integer> {
  @Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
  Path file;

  @Mixin RunOptions run;
  @Mixin WarmStartOptions warmStart;
  @Mixin WorkerKafkaOptions kafka;
  @Mixin HttpOptions http;

  @Override
  public Integer call() {
    kafka.refuseIfUnused();
    Study given = warmStart.read(file);
    // A recorded run has its warm start in its journal, and needs those files no more.
    Study study =
        run.out != null && Journal.existsIn(run.out) ? given : WarmStartOptions.load(given);
    kafka.warnIfUnnamed(study);
    try {
      return new LocalRun(
              study, requireNonNull(file.toAbsolutePath().getParent()), run, kafka, http)
          .toTheEnd(() -> run.out == null ? RunFolder.fresh(study.name()) : run.out);
    } catch (StudyChangedException e) {
      throw new BadInputException(
          e.getMessage() + "\n  " + warmStart.commandFrom(file, requireNonNull(run.out)), e);
    }
  }
}
