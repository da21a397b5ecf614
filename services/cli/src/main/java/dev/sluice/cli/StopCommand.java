package dev.sluice.cli;

import dev.sluice.study.Result;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "stop",
    description = "Stops a study of the solver service. 'sluice submit --resume' continues it.",
    footerHeading = "%nExamples:%n",
    footer = "  sluice stop inventory")
final class StopCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NAME", description = "The study's name.")
  String name;

  @Mixin ServerOptions server;

  @Override
  public Integer call() {
    Result result = server.client().stop(name);
    if (result.state() == Result.State.RUNNING) {
      System.err.println(
          "The stop is recorded, and takes effect when a solver picks the study up.");
    }
    server.print(result);
    return ExitStatus.FINISHED;
  }
}
