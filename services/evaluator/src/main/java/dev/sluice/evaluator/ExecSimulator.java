package dev.sluice.evaluator;

import static java.util.Objects.requireNonNull;

import dev.sluice.evaluator.process.Child;
import dev.sluice.evaluator.process.Workspace;
import dev.sluice.protocol.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts an unchanged program for each evaluation. */
final class ExecSimulator implements Simulator {
  private final CommandTemplate template;
  private final PrintedSample.Format format;
  private final Workspace workspace;
  private final @Nullable Duration timeout;

  ExecSimulator(
      CommandTemplate template,
      PrintedSample.Format format,
      Workspace workspace,
      @Nullable Duration timeout) {
    this.template = template;
    this.format = format;
    this.workspace = workspace;
    this.timeout = timeout;
  }

  @Override
  public Outcome evaluate(Request request) throws Fault, InterruptedException {
    List<String> command = template.fill(request.params(), request.seeds()[0]);
    PrintedSample printed = new PrintedSample(format, request);
    Child child;
    try {
      child =
          Child.start(
              command,
              workspace.folder(),
              line -> {
                printed.add(line);
                return false;
              },
              () -> {});
    } catch (IOException e) {
      throw new Fault(Cause.CRASH, "the program could not be started: " + e.getMessage());
    }
    boolean exited;
    try (child) {
      child.closeInput();
      exited = child.awaitExit(timeout);
    }
    if (!exited) {
      String late = "the program was still running after " + Excerpt.of(requireNonNull(timeout));
      throw new Fault(Cause.TIMEOUT, late + "." + evidence(command, child));
    }
    if (!child.succeeded()) {
      throw new Fault(Cause.CRASH, "the program " + child.fate() + "." + evidence(command, child));
    }
    return printed.read(() -> evidence(command, child));
  }

  @Override
  public boolean takesSeveralSeeds() {
    return false;
  }

  @Override
  public void close() {
    workspace.close();
  }

  private static String evidence(List<String> command, Child child) {
    return "\n  Command: " + Excerpt.of(String.join(" ", command)) + child.lastOutput();
  }
}
