package dev.sluice.broker;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Time;

/** A single-node Kafka inside this process, on loopback. */
public final class Broker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final KafkaRaftServer server;
  private final DataFolder folder;
  private final FatalFaults faults;
  private final String address;
  private boolean closed;

  private Broker(KafkaRaftServer server, DataFolder folder, FatalFaults faults, String address) {
    this.faults = faults;
    this.server = server;
    this.folder = folder;
    this.address = address;
  }

  /** A broker on any free port, whose data is removed when it is closed. */
  public static Broker temporary() {
    return temporary(0);
  }

  /** A broker whose data is removed when it is closed. Port 0 takes any free port. */
  public static Broker temporary(int port) {
    return start(claim(port), DataFolder.temporary(), Map.of());
  }

  /** A broker that keeps its data in that folder. Port 0 takes any free port. */
  public static Broker start(int port, Path data) {
    return start(port, data, Map.of());
  }

  /** The same, with broker properties that replace ours. */
  public static Broker start(int port, Path data, Map<String, String> overrides) {
    return start(claim(port), DataFolder.open(data), overrides);
  }

  private static Broker start(int port, DataFolder folder, Map<String, String> overrides) {
    String address = HOST + ":" + port;
    KafkaRaftServer server = null;
    FatalFaults faults = new FatalFaults(folder.logs());
    try {
      Properties properties = properties(address, HOST + ":" + claim(0), folder.logs());
      properties.putAll(overrides);
      KafkaConfig config = KafkaConfig.fromProps(properties, false);

      folder.format(config.nodeId());
      server = new KafkaRaftServer(config, Time.SYSTEM);
      server.startup();
      if (overrides.isEmpty()) {
        makeInternalTopics(address);
      }
      return new Broker(server, folder, faults, address);
    } catch (Exception e) {
      if (server != null) {
        server.shutdown();
      }
      faults.close();
      folder.close();
      throw new FailureException("the broker could not start: " + reason(e), e);
    }
  }

  /** Kafka wraps what the system said, such as that the disk is full. */
  private static String reason(Throwable fault) {
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String outer = String.valueOf(fault.getMessage());
    return root.getMessage() == null || outer.contains(root.getMessage())
        ? outer
        : outer + ": " + root.getMessage();
  }

  /** HOST:PORT, for clients. */
  public String address() {
    return address;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (folder;
        faults) {
      server.shutdown();
      server.awaitShutdown();
    }
  }

  /**
   * Kafka makes these on first use, and a share group that finds its one missing waits 2 s. Asking
   * about them is enough. Overrides may demand a login, or forbid it.
   */
  private static void makeInternalTopics(String address) {
    try (KafkaConsumer<byte[], byte[]> asker =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers", address, "enable.metrics.push", false, "metric.reporters", ""),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer())) {
      asker.partitionsFor(Topic.GROUP_METADATA_TOPIC_NAME);
      asker.partitionsFor(Topic.SHARE_GROUP_STATE_TOPIC_NAME);
    }
  }

  private static Properties properties(String address, String controller, Path logs)
      throws IOException {
    Properties properties = new Properties();
    try (InputStream defaults = Broker.class.getResourceAsStream("server.properties")) {
      properties.load(defaults);
    }
    properties.put("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
    properties.put("controller.quorum.voters", "1@" + controller);
    properties.put("log.dir", logs.toString());
    properties.put("group.share.assignors", SharedQueueAssignor.class.getName());
    return properties;
  }

  /** Tries the port first, because Kafka finds it taken only after seconds of starting up. */
  private static int claim(int port) {
    if (port < 0 || port > 0xffff) {
      throw new BadInputException("a port lies between 0 and 65535, and " + port + " does not");
    }
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new BadInputException("cannot listen on port " + port + ": " + e.getMessage(), e);
    }
  }
}
