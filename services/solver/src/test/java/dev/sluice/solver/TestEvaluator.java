package dev.sluice.solver;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.protocol.transport.Transport;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

/** Serves a noisy sphere, for as many requests as it is allowed. */
final class TestEvaluator extends BaseSubscriber<Delivery> implements AutoCloseable {
  final AtomicLong samples = new AtomicLong();

  static TestEvaluator serve(Transport transport, String simulator, long requests) {
    TestEvaluator evaluator = transport.requests(simulator).subscribeWith(new TestEvaluator());
    evaluator.request(requests);
    return evaluator;
  }

  static Reply answer(Request request) {
    double[] x = request.params().flat();
    return Reply.of(
        request.id(), Arrays.stream(request.seeds()).mapToDouble(seed -> value(x, seed)).toArray());
  }

  static double value(double[] x, int seed) {
    return (x[0] - 1) * (x[0] - 1) + (x[1] + 2) * (x[1] + 2) + new Random(seed).nextGaussian();
  }

  @Override
  protected void hookOnSubscribe(Subscription subscription) {}

  @Override
  protected void hookOnNext(Delivery delivery) {
    samples.addAndGet(delivery.request().seeds().length);
    delivery.reply(answer(delivery.request())).subscribe();
  }

  @Override
  public void close() {
    dispose();
  }
}
