package dev.sluice.kafka;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the records that are skipped, and logs them without flooding the log. */
final class SkippedRecords {
  private static final Logger LOG = LoggerFactory.getLogger(SkippedRecords.class);
  private static final int LOGGED_IN_FULL = 10;
  private static final int LONGEST_REASON = 200;

  private final KafkaObserver observer;
  private final AtomicLong skipped = new AtomicLong();

  SkippedRecords(KafkaObserver observer) {
    this.observer = observer;
  }

  /** The record's value, or null once it has been reported as garbage. */
  <T> @Nullable T decode(ConsumerRecord<byte[], byte[]> record, Function<byte[], T> decoder) {
    try {
      return decoder.apply(record.value() == null ? new byte[0] : record.value());
    } catch (RuntimeException e) {
      report(record, String.valueOf(e.getMessage()));
      return null;
    }
  }

  void report(ConsumerRecord<?, ?> record, String reason) {
    observer.garbage(record.topic());
    long count = skipped.incrementAndGet();
    if (count <= LOGGED_IN_FULL || Long.bitCount(count) == 1) {
      LOG.warn(
          "Skipped the record at offset {} of {}-{} ({} so far): {}",
          record.offset(),
          record.topic(),
          record.partition(),
          count,
          reason
              .substring(0, Math.min(reason.length(), LONGEST_REASON))
              .replaceAll("\\p{Cc}", " "));
    }
  }
}
