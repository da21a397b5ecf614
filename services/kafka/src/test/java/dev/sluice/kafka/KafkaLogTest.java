package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import dev.sluice.log.LogRecord;
import dev.sluice.log.StudyLog;
import dev.sluice.study.Samples;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaLogTest {
  private static KafkaTransport transport;
  private static ServiceStore store;

  private final String study = "s" + UUID.randomUUID();
  private final List<byte[]> snapshots = new ArrayList<>();
  private final List<LogRecord> records = new ArrayList<>();

  @BeforeAll
  static void connect() {
    transport = KafkaTransport.connect(SharedBroker.settings());
    store = transport.serviceStore();
  }

  @AfterAll
  static void disconnect() {
    transport.close();
  }

  @Test
  void recoveryStartsAtTheLastSnapshotWhateverItsSize() {
    byte[] state = new byte[10 << 20];
    new Random(1).nextBytes(state);
    double[] values = new Random(2).doubles(1_300_000).toArray();
    try (Claim claim = store.claim(study)) {
      StudyLog log = claim.log("a");
      log.snapshot(new byte[] {1});
      commit(log, 1);
      log.snapshot(state);
      log.append(new LogRecord.Sampled(0, 0, 0, Samples.of(values), ""));
      commit(log, 2);
      log.append(mark(3));
    }

    recover("a");

    assertThat(snapshots).singleElement().matches(found -> Arrays.equals(found, state));
    assertThat(records).hasSize(2).last().isEqualTo(mark(2));
    assertThat(Arrays.equals(((LogRecord.Sampled) records.get(0)).samples().cells(), values))
        .isTrue();
    records.clear();
    store.reader(study, "a").readAll(records::add);
    assertThat(records).hasSize(3).first().isEqualTo(mark(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWriterThatHasBeenReplacedCannotWrite(boolean betweenTransactions) {
    try (Claim old = store.claim(study)) {
      StudyLog paused = old.log("a");
      commit(paused, 1);
      if (betweenTransactions) {
        old.settle();
      }
      try (Claim current = store.claim(study)) {
        assertThatThrownBy(() -> commit(paused, 2)).isInstanceOf(OutageException.class);
        assertThatThrownBy(() -> old.announce(new byte[1])).isInstanceOf(OutageException.class);
        commit(current.log("a"), 3);
      }
    }

    recover("a");

    assertThat(records).containsExactly(mark(1), mark(3));
  }

  @Test
  void tornEntriesGarbageAndOtherSubmissionsAreSkipped() {
    try (Claim claim = store.claim(study)) {
      commit(claim.log("deleted"), 0);
      StudyLog log = claim.log("a");
      commit(log, 1);
      write("a", new Piece(true, true, false, new byte[5]).encode());
      write("stranger", new byte[] {7});
      write("a", new Piece(false, true, false, new byte[5]).encode());
      commit(log, 2);
    }

    recover("a");

    assertThat(snapshots).isEmpty();
    assertThat(records).containsExactly(mark(1), mark(2));
  }

  @Test
  void aLaterFormatIsRefusedByName() {
    transport.cluster().ensure(Topic.log(study));
    write("a", new byte[] {2, 0});
    assertThatThrownBy(() -> recover("a"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("format 2");
  }

  @Test
  void aTopicWhoseRetentionWouldEatTheLogIsRefused() {
    transport
        .cluster()
        .ensure(new Topic(Topic.log(study).name(), 1, Map.of("retention.ms", "60000")));
    assertThatThrownBy(() -> recover("a"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("retention.ms");
  }

  @Test
  void aTopicThatABrokerMadeByItselfGetsItsSettings() {
    Topic topic = Topic.log(study);
    transport.cluster().ensure(new Topic(topic.name(), 1, Map.of()));
    recover("a");
    assertThat(transport.cluster().config(ConfigResource.Type.TOPIC, topic.name()))
        .containsAllEntriesOf(topic.config());
  }

  @Test
  void erasingRemovesTheTopicUnlessALaterSubmissionUsesIt() {
    try (Claim claim = store.claim(study)) {
      commit(claim.log("a"), 1);
      commit(claim.log("b"), 2);
      claim.erase("a");
      assertThat(transport.cluster().describe(Topic.log(study))).isPresent();
      claim.erase("b");
      assertThat(transport.cluster().describe(Topic.log(study))).isEmpty();
    }
  }

  @Test
  @Tag("full")
  void aFollowerFailsWhenItsTopicIsGone() {
    CompletableFuture<RuntimeException> failure = new CompletableFuture<>();
    Cluster cluster = transport.cluster();
    Topic topic = Topic.log(study);
    try (Follower unused =
        new Follower(
            cluster,
            topic,
            0,
            new SkippedRecords(KafkaObserver.NONE),
            (offset, key, value) -> {},
            failure::complete)) {
      cluster.admin().deleteTopics(List.of(topic.name()));
      assertThat(failure)
          .succeedsWithin(TransportContract.PATIENCE)
          .asString()
          .contains("was deleted");
    }
  }

  private void recover(String submission) {
    try (Claim claim = store.claim(study)) {
      claim.log(submission).recover(snapshots::add, records::add);
    }
  }

  private void write(String key, byte[] value) {
    try (Outbox outbox = new Outbox(transport.cluster())) {
      outbox
          .send(
              new ProducerRecord<>(
                  Topic.log(study).name(), 0, key.getBytes(StandardCharsets.UTF_8), value))
          .block(TransportContract.PATIENCE);
    }
  }

  private static void commit(StudyLog log, int mark) {
    log.append(mark(mark));
    log.commit();
  }

  private static LogRecord mark(int number) {
    return new LogRecord.Restarted(number);
  }
}
