package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.protocol.transport.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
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
    return KafkaTransport.connect(settings().withObserver(observer));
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
}
