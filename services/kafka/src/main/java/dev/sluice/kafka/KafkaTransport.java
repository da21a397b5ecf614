package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.protocol.transport.Transport;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Carries requests and replies over Kafka. Topics are made as they are needed. */
public final class KafkaTransport implements Transport {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaTransport.class);

  private final Cluster cluster;
  private final boolean share;
  private final Outbox outbox;
  private final SkippedRecords garbage;
  private final Channels channels;
  private final List<Loop> loops = new CopyOnWriteArrayList<>();
  private volatile CompletableFuture<Boolean> noticesRead = CompletableFuture.completedFuture(true);

  private KafkaTransport(Cluster cluster) {
    this.cluster = cluster;
    GroupType wanted = cluster.settings().groupType();
    share = wanted != GroupType.CONSUMER && Capabilities.hasShareGroups(cluster);
    if (wanted == GroupType.SHARE && !share) {
      throw new BadInputException(
          "this cluster has no share groups (Kafka 4.2 or later); use --group-type consumer");
    }
    outbox = new Outbox(cluster);
    garbage = new SkippedRecords(cluster.settings().observer());
    channels = new Channels(cluster, outbox, garbage);
  }

  /**
   * Throws {@link BadInputException} within seconds if the cluster does not answer or refuses the
   * login. A later outage is logged and waited out.
   */
  public static KafkaTransport connect(KafkaSettings settings) {
    Cluster cluster = Cluster.connect(settings);
    try {
      return new KafkaTransport(cluster);
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  @Override
  public Channel open(String simulator, String run) {
    return channels.open(simulator, run);
  }

  /** No request is emitted until the latest subscriber to the stop notices has the recent ones. */
  @Override
  public Flux<Delivery> requests(String simulator, IntSupplier room) {
    Topic topic = Topic.requests(simulator);
    return stream(
        "requests",
        (loop, sink) -> {
          try {
            RequestSource source =
                new RejoiningSource(
                    cluster, simulator, loop.outlasting(this::usesShareGroup), loop);
            noticesRead.join();
            new RequestFeed(cluster, outbox, garbage).run(loop, source, sink, room);
          } catch (KafkaException e) {
            throw KafkaErrors.explain(e, "take requests from topic " + topic.name(), "READ");
          }
        });
  }

  @Override
  public Flux<String> stopNotices() {
    return Flux.defer(
        () -> {
          CompletableFuture<Boolean> read = new CompletableFuture<>();
          noticesRead = read;
          Flux<String> notices =
              stream(
                  "stops",
                  (loop, sink) ->
                      StopNotices.follow(loop, cluster, garbage, sink, () -> read.complete(true)));
          return notices.doFinally(unused -> read.complete(true));
        });
  }

  @Override
  public void close() {
    noticesRead.complete(true);
    loops.forEach(Loop::stop);
    channels.close();
    loops.forEach(Loop::close);
    outbox.close();
    cluster.close();
  }

  /** The service's state on the same cluster. It works for as long as this transport is open. */
  public ServiceStore serviceStore() {
    return new ServiceStore(cluster, outbox, garbage);
  }

  Cluster cluster() {
    return cluster;
  }

  private boolean usesShareGroup() {
    Optional<Stall> fault =
        share
            ? cluster.internalTopics().fault(InternalTopics.Feature.SHARE_GROUPS)
            : Optional.empty();
    if (fault.isPresent() && cluster.settings().groupType() == GroupType.SHARE) {
      throw new BadInputException(fault.get().text());
    }
    fault.ifPresent(it -> LOG.warn("{} This evaluator joins a consumer group.", it.text()));
    return share && fault.isEmpty();
  }

  /** A stream that a thread of its own feeds, from subscription to cancellation. */
  private <T> Flux<T> stream(String name, BiConsumer<Loop, FluxSink<T>> body) {
    return Flux.create(
        sink -> {
          Loop loop =
              new Loop(
                  name,
                  self -> {
                    try {
                      body.accept(self, sink);
                    } finally {
                      loops.remove(self);
                    }
                  },
                  sink::error);
          loops.add(loop);
          sink.onRequest(unused -> loop.wake()).onDispose(loop::stop);
          loop.start();
        });
  }
}
