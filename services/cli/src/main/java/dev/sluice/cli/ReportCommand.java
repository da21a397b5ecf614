package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.common.FileFaults;
import dev.sluice.common.WholeFile;
import dev.sluice.log.Journal;
import dev.sluice.log.LogRecord;
import dev.sluice.monitor.report.EvaluationsCsv;
import dev.sluice.monitor.report.RecordedRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  private void write(String name, WholeFile.Content content) {
    Path parent = out == null ? folder : out;
    Path target = parent.resolve(name);
    try {
      Files.createDirectories(parent);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot make the folder " + parent + ": " + FileFaults.reason(e), e);
    }
    try {
      WholeFile.write(target, content);
    } catch (IOException e) {
      throw cannotWrite(target, e);
    } catch (UncheckedIOException e) {
      throw cannotWrite(target, requireNonNull(e.getCause()));
    }
    System.out.println(target);
  }

  private static RuntimeException cannotWrite(Path target, IOException e) {
    String message =
        "cannot write " + target + " (--out chooses another folder): " + FileFaults.reason(e);
    return e instanceof AccessDeniedException
        ? new BadInputException(message, e)
        : new FailureException(message, e);
  }
}
