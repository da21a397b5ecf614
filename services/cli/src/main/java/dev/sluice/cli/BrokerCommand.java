package dev.sluice.cli;

import dev.sluice.broker.Broker;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "broker",
    description = "Runs a single-node Kafka on loopback, until Ctrl-C.",
    footerHeading = "%nExamples:%n",
    footer = {"  sluice broker --data kafka-data", "  sluice broker --port 19092"})
final class BrokerCommand implements Callable<Integer> {
  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The port to listen on; 0 takes any. Default: ${DEFAULT-VALUE}.")
  int port = 9092;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where topics are kept. Without it, they are lost when the broker ends.")
  @Nullable Path data;

  @Override
  public Integer call() {
    try (Lifetime life = new Lifetime()) {
      Broker broker = life.keep(data == null ? Broker.temporary(port) : Broker.start(port, data));
      System.err.println("Kafka broker listening on " + broker.address());
      life.awaitSignal();
    }
    return ExitStatus.INTERRUPTED;
  }
}
