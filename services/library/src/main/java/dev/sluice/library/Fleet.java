package dev.sluice.library;

import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Names;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A connection to Kafka, over which studies and simulators find each other by name. Either side may
 * be this library, the command line or another language. It needs {@code dev.sluice:sluice-kafka}
 * on the class path.
 */
public final class Fleet implements AutoCloseable {
  private final Transport transport;
  private final Queue<Runnable> closers = new ConcurrentLinkedQueue<>();

  Fleet(Transport transport) {
    this.transport = transport;
  }

  public static Fleet connect(String bootstrap) {
    return connect(bootstrap, Map.of());
  }

  /**
   * Connects to {@code HOST:PORT} with Kafka client properties, such as those for TLS and SASL.
   *
   * @throws IllegalArgumentException if the cluster does not answer, or refuses the login
   */
  public static Fleet connect(String bootstrap, Map<String, String> properties) {
    try {
      KafkaSettings settings = KafkaSettings.of(bootstrap).withProperties(properties);
      return new Fleet(Errors.translate(() -> KafkaTransport.connect(settings)));
    } catch (NoClassDefFoundError e) {
      throw new IllegalStateException("Fleet needs the dependency dev.sluice:sluice-kafka", e);
    }
  }

  /** Serves the topic {@code sluice.requests.<simulator>} on {@code count} threads. */
  public Workers serve(String simulator, int count, Objective objective) {
    return keep(Workers.of(transport, validName(simulator), count, objective));
  }

  /** As {@link #serve}, for studies with named outputs. */
  public Workers serveOutputs(String simulator, int count, OutputFunction function) {
    return keep(Workers.ofOutputs(transport, validName(simulator), count, function));
  }

  /** Runs a study here, and leaves its evaluations to whoever serves its simulator's name. */
  public Run start(Optimization optimization) {
    Run run = optimization.startOn(transport);
    closeWithFleet(run::close, run.ended());
    return run;
  }

  /** Also closes the workers and runs that it started. */
  @Override
  public void close() {
    for (Runnable closer = closers.poll(); closer != null; closer = closers.poll()) {
      closer.run();
    }
    transport.close();
  }

  private static String validName(String simulator) {
    if (!Names.isValid(simulator)) {
      throw new IllegalArgumentException(Names.RULE);
    }
    return simulator;
  }

  private Workers keep(Workers workers) {
    closeWithFleet(workers::close, workers.ended());
    return workers;
  }

  /** Forgets what has ended well, since a long-lived fleet would otherwise hold every old study. */
  private void closeWithFleet(Runnable closer, CompletableFuture<?> ended) {
    closers.add(closer);
    var unused = ended.thenRun(() -> closers.remove(closer));
  }
}
