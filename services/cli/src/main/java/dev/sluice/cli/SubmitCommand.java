package dev.sluice.cli;

import dev.sluice.solver.ServiceClient;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "submit",
    description = {
      "Gives a study to the solver service. Submitting it again is harmless.",
      "The service runs no simulator: start 'sluice evaluator' with the same file."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice submit study.yaml --wait",
      "  sluice submit study.yaml --resume --server http://solver:8080"
    })
final class SubmitCommand implements Callable<Integer> {
  @Parameters(paramLabel = "STUDY", description = "The study file.")
  Path file;

  @Option(names = "--wait", description = "Follow the study, and print its result when it ends.")
  boolean follow;

  @Option(
      names = "--resume",
      description = "Go on with this study if it has ended, and raise its budget to the file's.")
  boolean resume;

  @Mixin WarmStartOptions warmStart;
  @Mixin ServerOptions server;

  @Override
  public Integer call() {
    Study study = WarmStartOptions.load(warmStart.read(file));
    ServiceClient client = server.client();
    Result submitted = resume ? client.resume(study) : client.submit(study);
    boolean running = submitted.state() == Result.State.RUNNING;
    if (running && !follow) {
      server.print(
          () -> submitted,
          () -> "%1$s is running; see 'sluice status %1$s'.%n".formatted(study.name()));
      return ExitStatus.FINISHED;
    }
    if (!running) {
      System.err.println("This study has ended before. With --resume, it goes on if it can.");
    }
    Result result = running ? follow(client, study) : submitted;
    server.print(result);
    return ExitStatus.of(result);
  }

  private static Result follow(ServiceClient client, Study study) {
    AtomicBoolean away = new AtomicBoolean();
    try (ProgressLine line = ProgressLine.onStandardError()) {
      return client.follow(
          study.name(),
          view -> {
            away.set(false);
            line.show(view.progress(study));
          },
          reason -> {
            if (!away.getAndSet(true)) {
              System.err.println(reason);
            }
          });
    }
  }
}
