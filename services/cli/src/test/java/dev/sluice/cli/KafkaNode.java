package dev.sluice.cli;

import dev.sluice.broker.Broker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One node of a three-node cluster, in a process that a test can kill. */
final class KafkaNode {
  private static final int NODES = 3;

  private KafkaNode() {}

  /** Takes the node's index, its folder, and then a broker and a controller port for each node. */
  public static void main(String[] args) throws InterruptedException {
    Logging.configure(false);
    int node = Integer.parseInt(args[0]);
    IntFunction<String> broker = index -> "127.0.0.1:" + args[2 + 2 * index];
    IntFunction<String> controller = index -> "127.0.0.1:" + args[3 + 2 * index];
    Map<String, String> config = new HashMap<>();
    config.put("node.id", args[0]);
    config.put(
        "listeners",
        "PLAINTEXT://" + broker.apply(node) + ",CONTROLLER://" + controller.apply(node));
    config.put(
        "controller.quorum.voters",
        IntStream.range(0, NODES)
            .mapToObj(index -> index + "@" + controller.apply(index))
            .collect(Collectors.joining(",")));
    for (String prefix :
        List.of(
            "default", "offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
      config.put(prefix + ".replication.factor", "3");
    }
    config.put("group.share.assignors", "simple");
    config.put("min.insync.replicas", "2");
    config.put("transaction.state.log.min.isr", "2");
    config.put("share.coordinator.state.topic.min.isr", "2");
    try (Broker running =
        Broker.start(Integer.parseInt(args[2 + 2 * node]), Path.of(args[1]), config)) {
      System.out.println("ready at " + running.address());
      Thread.sleep(Duration.ofMinutes(10).toMillis());
    }
  }

  /** Starts all three, and returns them by their addresses once they are ready. */
  static Map<String, SluiceProcess> startCluster(Fleet fleet, Path folder) throws IOException {
    Set<String> ports = new LinkedHashSet<>();
    while (ports.size() < 2 * NODES) {
      ports.add(Integer.toString(Fleet.freePort()));
    }
    List<SluiceProcess> nodes = new ArrayList<>();
    for (int node = 0; node < NODES; node++) {
      List<String> command = SluiceProcess.command(List.of("-Xmx512m"), node, "node" + node);
      command.set(command.indexOf(Main.class.getName()), KafkaNode.class.getName());
      command.addAll(ports);
      nodes.add(fleet.keep(SluiceProcess.program(folder, Map.of(), command)));
    }
    Map<String, SluiceProcess> ready = new LinkedHashMap<>();
    nodes.forEach(node -> ready.put(node.awaitOutput("ready at (\\S+)\\s"), node));
    return ready;
  }
}
