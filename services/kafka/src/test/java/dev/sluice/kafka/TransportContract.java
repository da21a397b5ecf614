package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.protocol.transport.Ticket;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Params;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** What every transport promises. */
abstract class TransportContract {
  static final Duration PATIENCE = Duration.ofSeconds(90);

  final String simulator = "s" + UUID.randomUUID();
  final Disposable.Composite running = Disposables.composite();
  Transport transport;
  Channel channel;

  abstract Transport connect();

  @BeforeEach
  void open() {
    transport = connect();
    channel = transport.open(simulator, "run1");
  }

  @AfterEach
  void close() {
    running.dispose();
    // There is nothing to close when the test was skipped.
    if (channel != null) {
      channel.close();
      transport.close();
    }
  }

  @Test
  void eachRunGetsTheAnswersToItsOwnRequests() {
    try (Channel other = transport.open(simulator, "run2")) {
      Mono<Map<String, Double>> first = exchange(channel, "run1", 2000);
      Mono<Map<String, Double>> second = exchange(other, "run2", 10);
      serve(transport.requests(simulator));

      var answers = Mono.zip(first, second).block(PATIENCE);

      assertThat(answers.getT1()).hasSize(2000).containsEntry("run1:1234", 1234.5);
      assertThat(answers.getT2().keySet()).hasSize(10).allMatch(id -> id.startsWith("run2:"));
    }
  }

  @Test
  void demandThatWasTakenBackGetsNothing() {
    Holder holder = new Holder();
    running.add(
        transport.requests(simulator, () -> 1 - holder.deliveries.size()).subscribeWith(holder));
    holder.request(100);
    channel.send(requests(channel, "run1", 5)).blockLast(PATIENCE);
    await().atMost(PATIENCE).until(() -> !holder.deliveries.isEmpty());
    holder.dispose();

    Holder next = hold(5);

    await().atMost(PATIENCE).until(() -> next.deliveries.size() == 5);
    assertThat(holder.deliveries).hasSize(1);
  }

  @Test
  void workIsHandedOutOnDemandAndHandedOnByAnEvaluatorThatLeaves() {
    List<Ticket> tickets = channel.send(requests(channel, "run1", 5)).collectList().block(PATIENCE);
    assertThat(channel.backlog().block(PATIENCE).groups()).isEmpty();
    assertThat(taken(tickets)).isZero();

    Holder holder = hold(2);
    await().atMost(PATIENCE).until(() -> taken(tickets) == 2);
    assertThat(holder.deliveries).hasSize(2);
    assertThat(channel.backlog().block(PATIENCE).groups()).hasSize(1);

    Delivery answered = holder.deliveries.get(0);
    Delivery unfinished = holder.deliveries.get(1);
    answered.reply(Reply.of(answered.request().id(), -1)).block(PATIENCE);
    unfinished.reply(Reply.working(unfinished.request().id())).block(PATIENCE);
    holder.dispose();
    serve(transport.requests(simulator));

    // A transport may repeat a request, and a share group sometimes does when a member leaves.
    List<String> done =
        channel
            .replies()
            .filter(reply -> reply.kind() == Reply.Kind.DONE)
            .map(Reply::id)
            .distinct()
            .take(tickets.size())
            .collectList()
            .block(PATIENCE);
    assertThat(done).containsExactlyInAnyOrderElementsOf(tickets.stream().map(Ticket::id).toList());
  }

  @Test
  void stopNoticesReachEvaluatorsThatJoinLater() {
    channel.withdraw(simulator + "-before");
    StepVerifier.create(transport.stopNotices().filter(session -> session.startsWith(simulator)))
        .expectNext(simulator + "-before")
        .then(() -> channel.withdraw(simulator + "-after"))
        .expectNext(simulator + "-after")
        .thenCancel()
        .verify(PATIENCE);
  }

  /** An evaluator that takes some requests and sits on them. */
  static final class Holder extends BaseSubscriber<Delivery> {
    final List<Delivery> deliveries = new CopyOnWriteArrayList<>();

    @Override
    protected void hookOnSubscribe(Subscription subscription) {}

    @Override
    protected void hookOnNext(Delivery delivery) {
      deliveries.add(delivery);
    }
  }

  Holder hold(int requests) {
    Holder holder = transport.requests(simulator).subscribeWith(new Holder());
    running.add(holder);
    holder.request(requests);
    return holder;
  }

  /** Answers each request with its parameter plus a half. */
  void serve(Flux<Delivery> deliveries) {
    running.add(
        deliveries
            .flatMap(
                it -> it.reply(Reply.of(it.request().id(), it.request().params().flat()[0] + 0.5)))
            .subscribe());
  }

  static Mono<Map<String, Double>> exchange(Channel channel, String run, int count) {
    Mono<Map<String, Double>> answers =
        channel
            .replies()
            .distinct(Reply::id)
            .take(count)
            .collectMap(Reply::id, it -> it.values().numbers()[0]);
    return Mono.zip(
        answers, channel.send(requests(channel, run, count)).count(), (all, sent) -> all);
  }

  static Flux<Request> requests(Channel channel, String run, int count) {
    return Flux.range(0, count).map(i -> request(run + ":" + i, i, channel.replyTo()));
  }

  static Request request(String id, double x, String replyTo) {
    Params params = new Params(List.of(new Params.Field("x", 1, false, false)), new double[] {x});
    return new Request(id, "study", params, new int[] {1}, List.of(), replyTo, null);
  }

  long taken(List<Ticket> tickets) {
    Map<Integer, Long> taken = channel.backlog().block(PATIENCE).taken();
    return tickets.stream().filter(it -> it.position() < taken.getOrDefault(it.lane(), 0L)).count();
  }
}
