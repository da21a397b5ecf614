package dev.sluice.evaluator;

import dev.sluice.common.FileFaults;
import dev.sluice.evaluator.process.Child;
import dev.sluice.evaluator.process.Environment;
import dev.sluice.evaluator.process.Lines;
import dev.sluice.protocol.Request;
import dev.sluice.study.SimulatorSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts an unchanged program for each evaluation. */
final class ExecSimulator implements Simulator {
  private final @Nullable String resultFile;
  private final List<Integer> successCodes;
  private final Set<String> conditional;
  private final CommandTemplate template;
  private final List<FileTemplate> files;
  private final PrintedSample.Format format;
  private final WorkerSetting setting;

  ExecSimulator(
      SimulatorSpec.Exec exec,
      Set<String> conditional,
      CommandTemplate template,
      List<FileTemplate> files,
      PrintedSample.Format format,
      WorkerSetting setting) {
    resultFile = exec.resultFile();
    successCodes = exec.successCodes().isEmpty() ? List.of(0) : exec.successCodes();
    this.conditional = conditional;
    this.template = template;
    this.files = files;
    this.format = format;
    this.setting = setting;
  }

  @Override
  public Outcome evaluate(Request request) throws Fault, InterruptedException {
    Placeholders placeholders =
        Placeholders.of(request.params(), conditional, request.seeds()[0], setting.worker());
    List<String> command = template.fill(placeholders);
    Environment environment = setting.environment(placeholders);
    PrintedSample printed = new PrintedSample(format, request, "its standard output");
    PrintedSample printedAsError = new PrintedSample(format, request, "standard error");
    Child child;
    long began;
    try {
      Path folder = prepare(placeholders);
      began = System.nanoTime();
      child =
          Child.start(
              command,
              folder,
              environment,
              line -> {
                printed.add(line);
                return false;
              },
              printedAsError::add,
              () -> {});
    } catch (IOException e) {
      throw new Fault(Cause.CRASH, "the program could not be started: " + e.getMessage());
    }
    Duration timeout = setting.timeout();
    boolean exited;
    double seconds;
    try (child) {
      child.closeInput();
      exited = child.awaitExit(timeout);
      seconds = (System.nanoTime() - began) / 1e9;
    }
    Supplier<String> evidence =
        () ->
            "\n  Command: "
                + Excerpt.of(environment.hide(String.join(" ", command)))
                + child.lastOutput();
    if (!exited) {
      String late =
          "the program was still running after " + Excerpt.of(Objects.requireNonNull(timeout));
      throw new Fault(Cause.TIMEOUT, late + "." + evidence.get());
    }
    Outcome outcome =
        resultFile == null
            ? printed.read(seconds, () -> "")
            : readFile(resultFile, request, seconds);
    if (!successCodes.contains(child.exitStatus())) {
      String advice =
          outcome.failures() == 0 && !child.wasKilled() ? statusAdvice(child.exitStatus()) : "";
      throw new Fault(Cause.CRASH, "the program " + child.fate() + "." + advice + evidence.get());
    }
    return outcome.reworded(
        problem ->
            environment.hide(problem) + streamAdvice(outcome, printedAsError) + evidence.get());
  }

  @Override
  public boolean takesSeveralSeeds() {
    return false;
  }

  @Override
  public int attempts() {
    return setting.attempts();
  }

  @Override
  public void close() {
    setting.workspace().close();
  }

  /** Returns the folder, with the input files written and no result in it. */
  private Path prepare(Placeholders placeholders) throws IOException {
    Path folder = setting.workspace().folder();
    String name = "";
    try {
      for (FileTemplate file : files) {
        name = file.target();
        file.write(placeholders, setting.workspace());
      }
      if (resultFile != null) {
        name = resultFile;
        Files.deleteIfExists(setting.workspace().inside(resultFile));
      }
    } catch (IOException e) {
      throw new IOException("cannot replace " + name + ": " + FileFaults.reason(e), e);
    }
    return folder;
  }

  private Outcome readFile(String name, Request request, double seconds) {
    PrintedSample written = new PrintedSample(format, request, name);
    try {
      Path file = setting.workspace().inside(name);
      if (!Files.exists(file)) {
        return Outcome.failed(request, Cause.MALFORMED, "the program did not write " + name + ".");
      }
      if (!Files.isRegularFile(file)
          || !file.toRealPath().startsWith(setting.workspace().folder().toRealPath())) {
        throw new IOException("it is no file of the worker's folder");
      }
      Lines.read(Files.newInputStream(file), written::add);
    } catch (IOException e) {
      return Outcome.failed(
          request, Cause.MALFORMED, "cannot read " + name + ": " + FileFaults.reason(e));
    }
    return written.read(seconds, () -> "");
  }

  private String statusAdvice(int status) {
    Set<Integer> codes = new TreeSet<>(successCodes);
    codes.add(status);
    return " If that is no crash, set successCodes: " + codes + " under simulator.";
  }

  private String streamAdvice(Outcome outcome, PrintedSample printedAsError) {
    return resultFile == null
            && outcome.cause() == Cause.MALFORMED
            && printedAsError.read(0, () -> "").error() == null
        ? "\n  The value is on standard error, which Sluice does not read. To join the two streams,"
            + " begin exec with: sh, -c, 'exec \"$@\" 2>&1', sh"
        : "";
  }
}
