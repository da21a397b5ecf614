package dev.sluice.kafka;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * One member of an evaluators' group. A record leaves the queue when it is taken, not when it is
 * answered, so no lock or poll interval limits an evaluation. If its evaluator dies, the study
 * sends it again.
 */
interface RequestSource extends AutoCloseable {

  /** Takes a record, or returns null after a short wait. */
  @Nullable ConsumerRecord<byte[], byte[]> take();

  /** Called several times a second while nobody wants a record. */
  void idle();

  /** Leaves the group. What has been fetched and not taken goes to the others. */
  @Override
  void close();
}
