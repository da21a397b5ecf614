package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code run}, {@code compare} and {@code demo} share. */
final class RunOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Keep the journal and result.json here. Without it, 'run' makes a new folder under sluice-runs.")
  @Nullable Path out;

  @Option(names = "--json", description = "Print the result as JSON, and nothing else.")
  boolean json;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description =
          "Evaluations to run at once here (default: the study's parallelism, or the cores if fewer). With Kafka, 0 leaves all the work to other evaluators.")
  @Nullable Integer workers;

  int workersFor(Study study, boolean throughKafka) {
    boolean remote = study.simulator().program() instanceof SimulatorSpec.Remote;
    if (remote && !throughKafka) {
      throw new BadInputException(
          "the simulator has only a name, so its evaluators are on Kafka. Give --kafka HOST:PORT, or give the simulator a command, exec or builtin.");
    }
    if (workers != null && workers < (throughKafka ? 0 : 1)) {
      throw new BadInputException("--workers must be 1 or more; with --kafka it may be 0");
    }
    return remote
        ? 0
        : workers == null
            ? Math.min(study.parallelism(), Runtime.getRuntime().availableProcessors())
            : workers;
  }
}
