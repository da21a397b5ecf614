package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.monitor.http.Listener;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.solver.ServiceLimits;
import dev.sluice.solver.SolverService;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solver",
    description = {
      "Runs submitted studies, on port " + SolverCommand.PORT + " by default.",
      "All state is in Kafka: solvers on one cluster share the studies and take over each other's."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice solver --kafka localhost:9092",
      "  sluice solver --kafka-config kafka.conf --host 0.0.0.0 --token-file token"
    })
final class SolverCommand implements Callable<Integer> {
  static final int PORT = 8080;

  @Mixin KafkaOptions kafka;
  @Mixin HttpOptions http;

  @Option(
      names = "--max-running",
      paramLabel = "N",
      description =
          "Refuse studies while this many run on the cluster (default: ${DEFAULT-VALUE}).")
  int maxRunning = ServiceLimits.DEFAULT.running();

  @Override
  public Integer call() {
    if (maxRunning < 1) {
      throw new BadInputException("--max-running must be at least 1");
    }
    Listener listener = http.orPort(PORT).listener().orElseThrow();
    try (Lifetime life = new Lifetime()) {
      Meters meters = Watch.meters(Meters.Role.SOLVER, life);
      SolverService service =
          life.keep(
              SolverService.start(
                  kafka.connect(life, new MeteredKafka(meters)),
                  listener,
                  meters,
                  StudyFiles.CHECK,
                  ServiceLimits.DEFAULT.withRunning(maxRunning)));
      System.err.println("Solver listening on " + service.url());
      service.ended().block();
    }
    return ExitStatus.INTERRUPTED;
  }
}
