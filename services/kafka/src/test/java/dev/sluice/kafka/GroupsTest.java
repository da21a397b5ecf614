package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.Ticket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;

@Tag("full")
class GroupsTest {
  private static final Duration PATIENCE = TransportContract.PATIENCE;

  private final String simulator = "s" + UUID.randomUUID();

  @ParameterizedTest
  @EnumSource(names = {"SHARE", "CONSUMER"})
  void anEvaluationThatOutlastsPollIntervalAndRecordLockIsDeliveredOnce(GroupType type)
      throws Exception {
    KafkaSettings settings =
        SharedBroker.settings()
            .withGroupType(type)
            .withProperties(Map.of("max.poll.interval.ms", "1500"));
    try (KafkaTransport transport = KafkaTransport.connect(settings);
        Channel channel = transport.open(simulator, "run")) {
      shortenRecordLock(transport.cluster(), "1500");
      TransportContract.Holder slow =
          transport.requests(simulator).subscribeWith(new TransportContract.Holder());
      slow.request(1);
      channel.send(TransportContract.requests(channel, "run", 1)).blockLast(PATIENCE);
      await().atMost(PATIENCE).until(() -> slow.deliveries.size() == 1);

      TransportContract.Holder idle =
          transport.requests(simulator).subscribeWith(new TransportContract.Holder());
      idle.request(1);
      await().during(Duration.ofSeconds(4)).atMost(PATIENCE).until(idle.deliveries::isEmpty);
      slow.deliveries.get(0).reply(Reply.of("run:0", 1)).block(PATIENCE);

      assertThat(channel.replies().blockFirst(PATIENCE).id()).isEqualTo("run:0");
    }
  }

  @Test
  void anOutsideGroupOfAnyNameIsSeenAndGetsRequestsOnEveryPartition() {
    try (KafkaTransport transport = KafkaTransport.connect(SharedBroker.settings());
        Channel channel = transport.open(simulator, "run");
        var outside =
            transport.cluster().clients().consumer("test", Map.of("group.id", "theirs"))) {
      transport.requests(simulator).subscribe();
      outside.subscribe(List.of(channel.queueName()));
      await()
          .pollInSameThread()
          .atMost(PATIENCE)
          .untilAsserted(
              () -> {
                outside.poll(Duration.ofMillis(50));
                assertThat(channel.backlog().block(PATIENCE).groups())
                    .containsExactly("sluice.shared." + simulator, "theirs");
              });

      Flux<Ticket> tickets = channel.send(TransportContract.requests(channel, "run", 32));

      assertThat(tickets.map(Ticket::lane).distinct().count().block(PATIENCE)).isEqualTo(32);
    }
  }

  private void shortenRecordLock(Cluster cluster, String millis) throws Exception {
    ConfigEntry lock = new ConfigEntry("share.record.lock.duration.ms", millis);
    cluster
        .admin()
        .incrementalAlterConfigs(
            Map.of(
                new ConfigResource(ConfigResource.Type.GROUP, "sluice.shared." + simulator),
                List.of(new AlterConfigOp(lock, AlterConfigOp.OpType.SET))))
        .all()
        .get();
  }
}
