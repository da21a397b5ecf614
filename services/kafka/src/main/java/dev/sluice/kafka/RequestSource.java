package dev.sluice.kafka;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * One member of an evaluators' group. A record leaves the queue when it is taken, not when it is
 * answered, so no lock or poll interval limits an evaluation. If its evaluator dies, the study
 * sends it again.
 */
interface RequestSource extends AutoCloseable {

  /** Takes up to this many records. After a short wait it takes none: demand may have fallen. */
  List<ConsumerRecord<byte[], byte[]>> take(long most);

  /** Called several times a second while nobody wants a record. */
  void idle();

  /** Leaves the group. What has been fetched and not taken goes to the others. */
  @Override
  void close();
}
