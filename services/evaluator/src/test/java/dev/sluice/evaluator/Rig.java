package dev.sluice.evaluator;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.InProcessTransport;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Params;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Flux;

/** A study's end of an in-process transport, with an evaluator on the other end. */
final class Rig implements AutoCloseable, EvaluatorObserver {
  static final Duration LONG = Duration.ofSeconds(60);

  final Transport transport = new InProcessTransport();
  final Channel channel = transport.open("sim", "run");
  final List<String> events = new CopyOnWriteArrayList<>();
  final List<Reply> heartbeats = new CopyOnWriteArrayList<>();
  final AtomicInteger busy = new AtomicInteger();
  final AtomicInteger returned = new AtomicInteger();

  final List<String> warnings = new CopyOnWriteArrayList<>();
  List<String> outputs = List.of();

  private final Map<String, Request> sent = new ConcurrentHashMap<>();
  private final Map<String, CompletableFuture<Reply>> replies = new ConcurrentHashMap<>();
  private final List<Evaluator> evaluators = new ArrayList<>();
  private final AtomicInteger ids = new AtomicInteger();

  Rig() {
    channel
        .replies()
        .subscribe(
            reply -> {
              if (reply.kind() == Reply.Kind.WORKING) {
                heartbeats.add(reply);
              } else if (reply.kind() == Reply.Kind.RETURNED) {
                returned.incrementAndGet();
                channel.send(Flux.just(sent.get(reply.id()))).subscribe();
              } else {
                replyTo(reply.id()).complete(reply);
              }
            });
  }

  static Params point(double x) {
    return new Params(List.of(new Params.Field("x", 1, false, false)), new double[] {x});
  }

  Evaluator serve(Study study, Path folder, int workers) {
    return keep(Evaluator.start(transport, study, folder, workers, this));
  }

  Evaluator serve(SimulatorFunction function, int workers) {
    return keep(Evaluator.start(transport, "sim", function, workers, this));
  }

  CompletableFuture<Reply> send(String session, String fingerprint, Params params, int... seeds) {
    String id = session + ":" + ids.incrementAndGet();
    sent.put(id, new Request(id, "study", params, seeds, outputs, channel.replyTo(), fingerprint));
    channel.send(Flux.just(sent.get(id))).blockLast(LONG);
    return replyTo(id).orTimeout(LONG.toSeconds(), TimeUnit.SECONDS);
  }

  CompletableFuture<Reply> send(double x, int... seeds) {
    return send("session", null, point(x), seeds);
  }

  Reply ask(double x, int... seeds) {
    return send(x, seeds).join();
  }

  long taken() {
    return channel.backlog().block(LONG).taken().get(0);
  }

  @Override
  public void busy() {
    busy.incrementAndGet();
  }

  @Override
  public void idle() {
    busy.decrementAndGet();
  }

  @Override
  public void retried(Cause cause) {
    events.add("retried " + cause);
  }

  @Override
  public void failed(Cause cause, int evaluations) {
    events.add("failed " + cause + " " + evaluations);
  }

  @Override
  public void warn(String trouble) {
    warnings.add(trouble);
  }

  @Override
  public void skipped() {
    events.add("skipped");
  }

  @Override
  public void refused() {
    events.add("refused");
  }

  @Override
  public void close() {
    evaluators.forEach(Evaluator::close);
    transport.close();
  }

  private Evaluator keep(Evaluator evaluator) {
    evaluators.add(evaluator);
    return evaluator;
  }

  private CompletableFuture<Reply> replyTo(String id) {
    return replies.computeIfAbsent(id, unused -> new CompletableFuture<>());
  }
}
