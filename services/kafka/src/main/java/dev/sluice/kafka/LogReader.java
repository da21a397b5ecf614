package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.log.LogCodec;
import dev.sluice.log.LogRecord;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads a study's log without disturbing its writer. Records carry their submission's id as the
 * key, and those with another key are skipped: a deleted study's, or garbage.
 */
public final class LogReader {
  private static final long NONE = -1;
  private static final int FIRST_WINDOW = 16;

  private final Cluster cluster;
  private final Topic topic;
  private final byte[] key;

  LogReader(Cluster cluster, Topic topic, String submission) {
    this.cluster = cluster;
    this.topic = topic;
    key = submission.getBytes(StandardCharsets.UTF_8);
  }

  /** Gives every record so far, in order. */
  public void readAll(Consumer<LogRecord> records) {
    Optional<TopicDescription> found = cluster.topics().find(topic);
    if (found.isPresent()) {
      try (TopicReader reader =
          TopicReader.rewound(cluster, topic, found.get(), TopicReader.EVERYTHING)) {
        reader.readToEnd(new Assembly(NONE, unused -> {}, records));
      }
    }
  }

  /** Gives the last snapshot, if there is one, and then each record that follows it. */
  public void readRecent(Consumer<byte[]> snapshot, Consumer<LogRecord> records) {
    cluster.topics().find(topic).ifPresent(found -> readRecent(found, snapshot, records));
  }

  void readRecent(TopicDescription found, Consumer<byte[]> snapshot, Consumer<LogRecord> records) {
    try (TopicReader reader = TopicReader.seeking(cluster, topic, found)) {
      SnapshotFinder finder = new SnapshotFinder();
      long scanned = scanBack(reader, finder, () -> finder.complete != NONE);
      reader.consumer().seek(topic.partition(0), Math.max(scanned, finder.complete));
      reader.readToEnd(new Assembly(finder.complete, snapshot, records));
    }
  }

  /** Whether some other submission has written to the topic since this one last did. */
  boolean isSuperseded(TopicDescription found) {
    try (TopicReader reader = TopicReader.seeking(cluster, topic, found)) {
      AtomicReference<byte[]> lastKey = new AtomicReference<>();
      scanBack(
          reader,
          record -> lastKey.updateAndGet(known -> record.key() == null ? known : record.key()),
          () -> lastKey.get() != null);
      return lastKey.get() != null && !Arrays.equals(lastKey.get(), key);
    }
  }

  byte[] key() {
    return key;
  }

  private boolean isOurs(ConsumerRecord<byte[], byte[]> record) {
    return record.partition() == 0 && Arrays.equals(record.key(), key);
  }

  /** Reads ever longer ends of the topic until one has what is sought, and returns its start. */
  private long scanBack(TopicReader reader, TopicReader.Handler handler, BooleanSupplier found) {
    TopicPartition partition = topic.partition(0);
    long beginning = reader.beginnings().getOrDefault(partition, 0L);
    long end = reader.ends().getOrDefault(partition, 0L);
    long from = end;
    for (long window = FIRST_WINDOW; !found.getAsBoolean() && from > beginning; window *= 4) {
      from = Math.max(beginning, end - window);
      reader.consumer().seek(partition, from);
      reader.readToEnd(handler);
    }
    return from;
  }

  /** Notes the offset at which the last complete snapshot begins. */
  private final class SnapshotFinder implements TopicReader.Handler {
    private long begun = NONE;
    private long complete = NONE;

    @Override
    public void accept(ConsumerRecord<byte[], byte[]> record) {
      Piece piece = isOurs(record) ? Piece.decode(record.value()) : null;
      if (piece != null && piece.snapshot()) {
        begun = piece.first() ? record.offset() : begun;
        // An earlier scan may have left a later offset here.
        complete = piece.last() && begun <= record.offset() ? begun : complete;
      }
    }
  }

  /** Joins pieces into entries. One whose writer died halfway never gets its last piece. */
  private final class Assembly implements TopicReader.Handler {
    private final long wantedSnapshot;
    private final Consumer<byte[]> snapshot;
    private final Consumer<LogRecord> records;
    private final List<byte[]> parts = new ArrayList<>();
    private long entryOffset = NONE;

    Assembly(long wantedSnapshot, Consumer<byte[]> snapshot, Consumer<LogRecord> records) {
      this.wantedSnapshot = wantedSnapshot;
      this.snapshot = snapshot;
      this.records = records;
    }

    @Override
    public void accept(ConsumerRecord<byte[], byte[]> record) {
      if (!isOurs(record)) {
        return;
      }
      Piece piece = Piece.decode(record.value());
      if (piece.first()) {
        parts.clear();
        entryOffset = record.offset();
      } else if (entryOffset == NONE) {
        throw new BadInputException("the start of " + topic.name() + " has been removed");
      }
      if (piece.snapshot() && entryOffset != wantedSnapshot) {
        return;
      }
      parts.add(piece.data());
      if (piece.last() && piece.snapshot()) {
        snapshot.accept(join().array());
      } else if (piece.last()) {
        split(join());
      }
    }

    private ByteBuffer join() {
      ByteBuffer entry = ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
      parts.forEach(entry::put);
      parts.clear();
      return entry.flip();
    }

    private void split(ByteBuffer group) {
      while (group.hasRemaining()) {
        int length = group.remaining() < Integer.BYTES ? -1 : group.getInt();
        if (length < 0 || length > group.remaining()) {
          throw new BadInputException(topic.name() + " is damaged at offset " + entryOffset);
        }
        byte[] bytes = new byte[length];
        group.get(bytes);
        records.accept(LogCodec.decode(bytes));
      }
    }
  }
}
