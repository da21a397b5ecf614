package dev.sluice.kafka;

import dev.sluice.common.MalformedMessageException;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Reads one results topic, however many runs share it, and sorts the replies by run. */
final class ReplyRouter implements AutoCloseable {
  private final Cluster cluster;
  private final Topic topic;
  private final SkippedRecords garbage;
  private final List<Inbox> inboxes = new CopyOnWriteArrayList<>();
  private final Loop loop;
  private volatile @Nullable RuntimeException failure;

  ReplyRouter(Cluster cluster, Topic topic, SkippedRecords garbage) {
    this.cluster = cluster;
    this.topic = topic;
    this.garbage = garbage;
    TopicReader reader = TopicReader.rewound(cluster, topic, 0);
    loop = new Loop("replies", it -> follow(it, reader), this::fail).start();
  }

  /** Gives the inbox its run's recent replies, which nobody may have read, and all later ones. */
  void add(Inbox inbox) {
    inboxes.add(inbox);
    if (failure != null) {
      throw failure;
    }
    try (TopicReader recent = TopicReader.rewound(cluster, topic, Inbox.CAPACITY / 2)) {
      recent.readToEnd(
          record -> earlierReply(record).filter(inbox::claims).ifPresent(inbox::offer));
    }
  }

  void remove(Inbox inbox) {
    inboxes.remove(inbox);
    inbox.close();
  }

  @Override
  public void close() {
    inboxes.forEach(this::remove);
    loop.stop();
  }

  private void follow(Loop thread, TopicReader first) {
    read(thread, first);
    while (thread.running()) {
      read(thread, thread.outlasting(() -> TopicReader.renewed(cluster, topic)));
    }
  }

  private void read(Loop thread, TopicReader reader) {
    Runnable unwatch = cluster.settings().observer().watch(reader.consumer());
    try (reader) {
      while (thread.running() && !reader.isReplaced()) {
        // Handed over one by one as they are decoded, each would wake its study.
        List<Reply> replies = new ArrayList<>();
        reader.poll(
            record ->
                Optional.ofNullable(garbage.decode(record, Wire::decodeReply))
                    .ifPresent(replies::add));
        replies.forEach(this::route);
      }
    } finally {
      unwatch.run();
    }
  }

  private void route(Reply reply) {
    for (Inbox inbox : inboxes) {
      if (inbox.claims(reply)) {
        inbox.put(reply);
        return;
      }
    }
    // Some run must see a stray reply, or nobody would count it.
    inboxes.stream().findFirst().ifPresent(inbox -> inbox.offer(reply));
  }

  /** Garbage is left out silently, or every new run would count it again. */
  private static Optional<Reply> earlierReply(ConsumerRecord<byte[], byte[]> record) {
    try {
      return Optional.ofNullable(record.value()).map(Wire::decodeReply);
    } catch (MalformedMessageException e) {
      return Optional.empty();
    }
  }

  private void fail(RuntimeException cause) {
    failure = cause;
    inboxes.forEach(inbox -> inbox.fail(cause));
  }
}
