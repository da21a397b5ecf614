package dev.sluice.kafka;

import dev.sluice.log.LogCodec;
import dev.sluice.log.LogRecord;
import dev.sluice.log.StudyLog;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * A study's log in a topic of its own. What one commit adds is one entry: its records, each after
 * its length. Snapshots stand between the entries.
 */
final class KafkaLog implements StudyLog {
  /** How many pieces are on their way at a time, so that a large entry is not held twice. */
  private static final int PIECES_AT_ONCE = 8;

  private final Topic topic;
  private final TopicDescription found;
  private final LogReader reader;
  private final FencedWriter writer;
  private ByteArrayOutputStream pending = new ByteArrayOutputStream();

  KafkaLog(Topic topic, TopicDescription found, LogReader reader, FencedWriter writer) {
    this.found = found;
    this.topic = topic;
    this.reader = reader;
    this.writer = writer;
  }

  @Override
  public void recover(Consumer<byte[]> snapshot, Consumer<LogRecord> records) {
    reader.readRecent(found, snapshot, records);
  }

  @Override
  public void readAll(Consumer<LogRecord> records) {
    reader.readAll(records);
  }

  @Override
  public void append(LogRecord record) {
    byte[] bytes = LogCodec.encode(record);
    pending.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    pending.writeBytes(bytes);
  }

  @Override
  public void commit() {
    if (pending.size() > 0) {
      byte[] entry = pending.toByteArray();
      pending = new ByteArrayOutputStream();
      write(false, entry);
    }
  }

  @Override
  public void snapshot(byte[] state) {
    commit();
    write(true, state);
  }

  /** The writer belongs to the {@link Claim}, which still has the last status to write. */
  @Override
  public void close() {}

  private void write(boolean snapshot, byte[] entry) {
    List<Piece> pieces = Piece.cut(snapshot, entry);
    for (int from = 0; from < pieces.size(); from += PIECES_AT_ONCE) {
      writer.write(
          pieces.subList(from, Math.min(pieces.size(), from + PIECES_AT_ONCE)).stream()
              .map(piece -> new ProducerRecord<>(topic.name(), 0, reader.key(), piece.encode()))
              .toList());
    }
  }
}
