package dev.sluice.kafka;

import dev.sluice.protocol.transport.Channel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Opens channels. Those of one simulator share its queue and the reader of its replies. */
final class Channels implements AutoCloseable {
  private final Cluster cluster;
  private final Outbox outbox;
  private final SkippedRecords garbage;
  private final Groups groups;
  private final Map<String, Shared> simulators = new ConcurrentHashMap<>();

  private record Shared(RequestQueue queue, ReplyRouter router, int channels) {
    Shared plus(int more) {
      return new Shared(queue, router, channels + more);
    }
  }

  Channels(Cluster cluster, Outbox outbox, SkippedRecords garbage) {
    this.cluster = cluster;
    this.outbox = outbox;
    this.garbage = garbage;
    groups = new Groups(cluster.admin());
  }

  Channel open(String simulator, String run) {
    Shared shared =
        simulators.compute(simulator, (name, open) -> open == null ? share(name) : open.plus(1));
    Inbox inbox = new Inbox(run);
    Channel channel =
        new KafkaChannel(
            outbox,
            shared.queue(),
            Topic.results(simulator).name(),
            inbox,
            () -> release(simulator, inbox));
    try {
      shared.router().add(inbox);
      return channel;
    } catch (RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public void close() {
    simulators.values().forEach(shared -> shared.router().close());
  }

  private Shared share(String simulator) {
    cluster.ensure(Topic.STOPS);
    RequestQueue queue =
        new RequestQueue(
            cluster, groups, Topic.requests(simulator), Capabilities.hasSharedQueue(cluster));
    return new Shared(queue, new ReplyRouter(cluster, Topic.results(simulator), garbage), 1);
  }

  private void release(String simulator, Inbox inbox) {
    simulators.computeIfPresent(
        simulator,
        (name, shared) -> {
          shared.router().remove(inbox);
          if (shared.channels() > 1) {
            return shared.plus(-1);
          }
          shared.router().close();
          outbox.forgetTopics();
          return null;
        });
  }
}
