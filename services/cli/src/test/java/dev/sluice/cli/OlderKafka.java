package dev.sluice.cli;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Kafka 3.9 and ZooKeeper, each in a process with that release's own jars. */
final class OlderKafka {
  private final Fleet fleet;
  private final Path folder;
  private final String classPath;
  private final String address;
  private SluiceProcess broker;

  /** Maven fetches the jars. The fleet ends the processes. */
  OlderKafka(Fleet fleet, Path folder) throws IOException {
    this.fleet = fleet;
    this.folder = folder;
    classPath = resolve(folder.resolve("class-path"));
    int zooKeeper = Fleet.freePort();
    Files.writeString(
        folder.resolve("zoo.cfg"),
        """
        dataDir=%s
        clientPortAddress=127.0.0.1
        clientPort=%d
        admin.enableServer=false
        """
            .formatted(folder.resolve("zookeeper"), zooKeeper));
    java("org.apache.zookeeper.server.ZooKeeperServerMain", "zoo.cfg");
    awaitPort(zooKeeper);
    address = "127.0.0.1:" + Fleet.freePort();
    Files.writeString(
        folder.resolve("server.properties"),
        """
        broker.id=1
        listeners=PLAINTEXT://%s
        zookeeper.connect=127.0.0.1:%d
        log.dirs=%s
        offsets.topic.replication.factor=1
        offsets.topic.num.partitions=1
        transaction.state.log.replication.factor=1
        transaction.state.log.min.isr=1
        transaction.state.log.num.partitions=1
        group.initial.rebalance.delay.ms=0
        log.cleaner.dedupe.buffer.size=2097152
        """
            .formatted(address, zooKeeper, folder.resolve("logs")));
    start();
  }

  String address() {
    return address;
  }

  /** Returns as soon as its port is open, which is before it knows its topics. */
  void start() {
    broker = java("kafka.Kafka", "server.properties");
    awaitPort(Integer.parseInt(address.substring(address.indexOf(':') + 1)));
  }

  void stop() {
    broker.signal("TERM");
    broker.finish();
  }

  private SluiceProcess java(String main, String file) {
    List<String> command = SluiceProcess.command(List.of("-Xmx512m"), file);
    command.set(command.indexOf("-cp") + 1, classPath);
    command.set(command.indexOf(Main.class.getName()), main);
    return fleet.keep(SluiceProcess.program(folder, Map.of(), command));
  }

  private static void awaitPort(int port) {
    await()
        .atMost(SluiceProcess.PATIENCE)
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
  }

  private static String resolve(Path file) throws IOException {
    Path pom = SluiceProcess.ROOT.resolve("services/cli/src/test/resources/kafka-3.9/pom.xml");
    List<String> command =
        new ArrayList<>(
            List.of(
                Infra.installed("mvn"),
                "-B",
                "-q",
                "-f",
                pom.toString(),
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                "-Dmdep.outputFile=" + file));
    if (System.getProperty("localRepository") != null) {
      command.add("-Dmaven.repo.local=" + System.getProperty("localRepository"));
    }
    PythonEnvironment.run(command);
    return Files.readString(file).strip();
  }
}
