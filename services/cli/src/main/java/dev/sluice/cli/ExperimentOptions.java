package dev.sluice.cli;

import dev.sluice.bench.JobPool;
import dev.sluice.common.BadInputException;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** The options that {@code bench} and {@code tune} share. */
final class ExperimentOptions {
  private static final int MOST_THREADS = 4096;

  @Option(names = "--seed", paramLabel = "N", description = "Decides the result (default: 1).")
  private long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  long seed() {
    return seed;
  }

  JobPool workers(PrintWriter progress) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MOST_THREADS + ", but is " + threads);
    }
    return new JobPool(threads, progress, Terminal.columns() > 0);
  }
}
