package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.protocol.transport.Ticket;
import dev.sluice.protocol.transport.Transport;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;

/** What the Kafka transport promises beyond any other, with either type of group. */
abstract class KafkaContract extends TransportContract {
  final List<String> garbage = new CopyOnWriteArrayList<>();

  abstract KafkaSettings settings();

  @Override
  Transport connect() {
    KafkaObserver observer =
        new KafkaObserver() {
          @Override
          public void garbage(String topic) {
            garbage.add(topic);
          }
        };
    KafkaSettings given = settings();
    return KafkaTransport.connect(
        new KafkaSettings(given.bootstrap(), given.properties(), given.groupType(), observer));
  }

  Cluster cluster() {
    return ((KafkaTransport) transport).cluster();
  }

  @Test
  void garbageIsSkippedAndCountedAndRepliesGoOnlyToResultTopics() {
    try (var producer = cluster().clients().producer("test", Map.of())) {
      for (String topic : List.of(channel.queueName(), channel.replyTo())) {
        for (byte[] value : Arrays.asList(null, new byte[] {-1, 0}, new byte[] {'{', '}'})) {
          var unused = producer.send(new ProducerRecord<>(topic, value));
        }
      }
    }
    channel.send(Flux.just(request("run1:stray", 0, simulator))).blockLast(PATIENCE);
    serve(transport.requests(simulator));

    assertThat(exchange(channel, "run1", 40).block(PATIENCE)).hasSize(40);
    await().atMost(PATIENCE).until(() -> garbage.size() == 7);
    assertThat(garbage).filteredOn(channel.replyTo()::equals).hasSize(3);
    assertThat(cluster().describe(new Topic(simulator, 1, Map.of()))).isEmpty();
  }

  @Test
  void repliesWrittenWhileNobodyListenedAreStillDelivered() {
    channel.send(requests(channel, "run1", 3)).blockLast(PATIENCE);
    channel.close();
    Holder holder = hold(3);
    await().atMost(PATIENCE).until(() -> holder.deliveries.size() == 3);
    holder.deliveries.forEach(it -> it.reply(Reply.of(it.request().id(), 0)).block(PATIENCE));

    channel = transport.open(simulator, "run1");

    assertThat(channel.replies().take(3).map(Reply::id).collectList().block(PATIENCE))
        .containsExactlyInAnyOrder("run1:0", "run1:1", "run1:2");
  }

  @Test
  @Tag("full")
  void bothEndsGoOnWhenTheirTopicsAreDeletedUnderThem() throws Exception {
    Holder holder = hold(1);
    channel.send(requests(channel, "run1:held", 1)).blockLast(PATIENCE);
    await().atMost(PATIENCE).until(() -> holder.deliveries.size() == 1);
    List<Ticket> lost =
        channel.send(requests(channel, "run1:lost", 40)).collectList().block(PATIENCE);

    cluster().admin().deleteTopics(List.of(channel.queueName(), channel.replyTo())).all().get();

    await().atMost(PATIENCE).ignoreExceptions().until(() -> taken(lost) == 40);
    holder.request(Long.MAX_VALUE);
    // As a study does: a member that has not noticed yet may skip the new topic's first records.
    Delivery renewed =
        await()
            .atMost(PATIENCE)
            .pollInterval(Duration.ofMillis(250))
            .until(
                () -> {
                  channel.send(requests(channel, "run1:new", 1)).blockLast(PATIENCE);
                  return holder.deliveries.stream()
                      .filter(it -> it.request().id().contains("new"))
                      .findAny();
                },
                Optional::isPresent)
            .orElseThrow();
    renewed.reply(Reply.of(renewed.request().id(), 0)).block(PATIENCE);
    assertThat(channel.replies().blockFirst(PATIENCE).id()).isEqualTo(renewed.request().id());
  }

  @Test
  @Tag("full")
  void slowWorkSpreadsOverEvaluatorsAfterInstantWork() {
    BaseSubscriber<Delivery> first = new Holder();
    running.add(transport.requests(simulator).subscribeWith(first));
    first.request(5000);
    List<Ticket> instant = channel.send(requests(channel, "run1", 5000)).collectList().block();
    await().atMost(PATIENCE).until(() -> taken(instant) == 5000);

    first.request(1);
    channel.send(requests(channel, "run1:slow", 64)).blockLast(PATIENCE);
    Holder second = hold(64);

    // Where partitions are divided, the first evaluator keeps the half that lies in its own.
    int spread =
        settings().groupType() != GroupType.CONSUMER && Capabilities.hasSharedQueue(cluster())
            ? 63
            : 31;
    await().atMost(PATIENCE).until(() -> second.deliveries.size() >= spread);
  }
}
