package dev.sluice.cli;

import dev.sluice.engine.log.Journal;
import dev.sluice.engine.log.LogRecord;
import dev.sluice.monitor.report.EvaluationsCsv;
import dev.sluice.monitor.report.RecordedRun;
import dev.sluice.protocol.BadInputException;
import dev.sluice.protocol.FailureException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sluice report}. */
@Command(
    name = "report",
    description = "Writes a run's report as one HTML file, and its evaluations as CSV.",
    footerHeading = "%nExamples:%n",
    footer = {"  sluice report runs/first", "  sluice report runs/first --out shared --no-csv"})
final class ReportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The folder of a run, finished or not.")
  Path folder;

  @Option(names = "--out", paramLabel = "FOLDER", description = "Write here (default: DIR).")
  @Nullable Path out;

  @Option(names = "--no-csv", description = "Leave out the CSV, which has a row per evaluation.")
  boolean noCsv;

  private interface Content {
    void writeTo(OutputStream file) throws IOException;
  }

  @Override
  public Integer call() {
    RecordedRun run = RecordedRun.read(this::readLog);
    byte[] report = run.report();
    write("report.html", file -> file.write(report));
    if (!noCsv) {
      write("evaluations.csv", file -> EvaluationsCsv.write(run.study(), this::readLog, file));
    }
    return ExitStatus.FINISHED;
  }

  private void readLog(Consumer<LogRecord> records) {
    Journal.read(folder, records);
  }

  /** An earlier file stays until the new one is whole. */
  private void write(String name, Content content) {
    Path parent = out == null ? folder : out;
    Path target = parent.resolve(name);
    Path partial = parent.resolve(name + ".partial");
    try {
      Files.createDirectories(parent);
    } catch (IOException e) {
      throw new BadInputException("cannot make the folder " + parent + ": " + e, e);
    }
    try {
      try (OutputStream file = Files.newOutputStream(partial)) {
        content.writeTo(file);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | UncheckedIOException e) {
      throw new FailureException(
          "cannot write " + target + " (--out chooses another folder): " + e.getMessage(), e);
    } finally {
      partial.toFile().delete();
    }
    System.out.println(target);
  }
}
