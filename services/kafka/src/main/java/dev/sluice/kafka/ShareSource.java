package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.common.config.ConfigResource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Requests from a share group. Its poll size is fixed, so a new size takes a new consumer. */
final class ShareSource implements RequestSource {
  private static final Logger LOG = LoggerFactory.getLogger(ShareSource.class);
  static final String OFFSET_RESET = "share.auto.offset.reset";

  /** Much shorter polls acquire records that they never return. */
  private static final Duration POLL = Duration.ofMillis(100);

  private static final long LONGEST_HOLD = TimeUnit.MILLISECONDS.toNanos(500);

  /** A consumer asks one broker at a time, so waiting at an empty one holds up the others' work. */
  private static final int SHORT_WAIT_MILLIS = 10;

  /** Leaving the group waits for the fetch that is under way. */
  private static final int LONG_WAIT_MILLIS = 200;

  /**
   * A broker divides this among all partitions, the empty ones too. The poll size bounds memory.
   */
  private static final int FETCH_BYTES = 32 << 20;

  private final Cluster cluster;
  private final Topic topic;
  private final String group;
  private final Loop loop;
  private final int fetchWaitMillis;
  private final PollSize size = new PollSize(System.nanoTime());
  private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();
  private KafkaShareConsumer<byte[], byte[]> consumer;
  private Runnable unwatch = () -> {};
  private int consumerSize;
  private long fetchedAt;
  private boolean unacknowledged;
  private boolean lastPollWasEmpty;

  ShareSource(Cluster cluster, Topic topic, String group, Loop loop) {
    this.cluster = cluster;
    this.topic = topic;
    this.group = group;
    this.loop = loop;
    fetchWaitMillis = spansBrokers() ? SHORT_WAIT_MILLIS : LONG_WAIT_MILLIS;
    startAtEarliest();
    consumer = join();
  }

  @Override
  public List<ConsumerRecord<byte[], byte[]>> take(long most) {
    releaseIfHeldTooLong();
    if (fetched.isEmpty()) {
      fetch();
      return List.of();
    }
    List<ConsumerRecord<byte[], byte[]>> taken = new ArrayList<>();
    while (taken.size() < most && !fetched.isEmpty()) {
      consumer.acknowledge(fetched.element());
      taken.add(fetched.remove());
      unacknowledged = true;
    }
    return taken;
  }

  @Override
  public void idle() {
    releaseIfHeldTooLong();
    if (lastPollWasEmpty) {
      // The consumer goes on fetching by itself. Unseen, its records would stay locked for 30 s.
      fetch();
    } else if (unacknowledged && consumerSize > 1 && fetched.isEmpty()) {
      // Work is brisk, so the next records are fetched before a worker has to wait for them.
      fetch();
    } else if (unacknowledged && System.nanoTime() - fetchedAt > LONGEST_HOLD) {
      // Acknowledgements travel with the next poll, unless that is long in coming.
      consumer.commitAsync();
      unacknowledged = false;
    }
  }

  @Override
  public void close() {
    unwatch.run();
    consumer.close(Duration.ofSeconds(2));
  }

  private void fetch() {
    if (consumerSize != size.records()) {
      rejoin();
    }
    long started = System.nanoTime();
    consumer.poll(POLL).forEach(fetched::add);
    unacknowledged = false;
    lastPollWasEmpty = fetched.isEmpty();
    fetchedAt = System.nanoTime();
    size.polled(fetched.size(), started, fetchedAt);
  }

  private void releaseIfHeldTooLong() {
    if (!fetched.isEmpty() && System.nanoTime() - fetchedAt > LONGEST_HOLD) {
      size.shrink(System.nanoTime());
      rejoin();
    }
  }

  private void rejoin() {
    close();
    fetched.clear();
    unacknowledged = false;
    consumer = loop.outlasting(this::join);
    LOG.debug("Now fetching up to {} requests at a time", consumerSize);
  }

  private KafkaShareConsumer<byte[], byte[]> join() {
    consumerSize = size.records();
    KafkaShareConsumer<byte[], byte[]> member =
        cluster
            .clients()
            .shareConsumer(
                Map.of(
                    "group.id",
                    group,
                    "share.acknowledgement.mode",
                    "explicit",
                    "share.acquire.mode",
                    "record_limit",
                    "max.poll.records",
                    consumerSize,
                    "fetch.max.bytes",
                    FETCH_BYTES,
                    "fetch.max.wait.ms",
                    fetchWaitMillis,
                    "max.poll.interval.ms",
                    Integer.MAX_VALUE));
    unwatch = cluster.settings().observer().watch(member);
    member.subscribe(List.of(topic.name()));
    return member;
  }

  private boolean spansBrokers() {
    return cluster.brokers().size() > 1 && cluster.ensure(topic) > 1;
  }

  private void startAtEarliest() {
    AlterConfigOp earliest =
        new AlterConfigOp(new ConfigEntry(OFFSET_RESET, "earliest"), AlterConfigOp.OpType.SET);
    try {
      if (!"earliest".equals(cluster.config(ConfigResource.Type.GROUP, group).get(OFFSET_RESET))) {
        Cluster.call(
            cluster
                .admin()
                .incrementalAlterConfigs(
                    Map.of(new ConfigResource(ConfigResource.Type.GROUP, group), List.of(earliest)))
                .all(),
            "set " + OFFSET_RESET + "=earliest for group " + group,
            "ALTER_CONFIGS");
      }
    } catch (OutageException e) {
      throw e;
    } catch (BadInputException | FailureException e) {
      LOG.warn("Requests older than the group may have to be sent again: {}", e.getMessage());
    }
  }
}
