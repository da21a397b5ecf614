package dev.sluice.monitor;

import static org.awaitility.Awaitility.await;

import dev.sluice.common.Json;
import dev.sluice.engine.Progress;
import dev.sluice.engine.StudyRun;
import dev.sluice.log.Journal;
import dev.sluice.log.LogRecord;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.monitor.metrics.StudyMeters;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.protocol.transport.Delivery;
import dev.sluice.protocol.transport.InProcessTransport;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** A real run with a journal, whose evaluator does only as many evaluations as it is allowed. */
public final class HeldStudy implements AutoCloseable {
  public static final String HOSTILE_NAME = "=cmd()\"'</script><img src=x onerror=alert(1)>\\";
  public static final String HOSTILE_ERROR =
      "=cmd(), \"a\"\n</script><script>alert(2)</script>{{data}}$1";

  private final InProcessTransport transport = new InProcessTransport();
  private final Semaphore allowed = new Semaphore(0);
  private final Path folder;
  private final List<String> outputs;
  private final Disposable evaluator;
  private final StudyRun run;

  /** A value that is NaN fails with {@link #HOSTILE_ERROR}. Output k is the value plus 10 k. */
  public HeldStudy(
      Study study, Path folder, Meters meters, ToDoubleBiFunction<Params, Integer> simulator) {
    this.folder = folder;
    outputs = new Outputs(study).names();
    evaluator =
        transport
            .requests(study.simulator().name())
            .publishOn(Schedulers.boundedElastic(), 1)
            .concatMap(delivery -> answer(delivery, simulator), 0)
            .subscribe(unused -> {}, interrupted -> {});
    StudyMeters observer = meters.study(study);
    run = StudyRun.start(study, Journal.open(folder), transport, observer);
    observer.follow(run.progress());
  }

  public static Study study(String yaml) {
    return StudyReader.parse(yaml.getBytes(StandardCharsets.UTF_8), "test");
  }

  /** A study of 2000 evaluations, one of whose parameters has {@link #HOSTILE_NAME}. */
  public static Study hostileStudy(String name) {
    return study(
        """
        name: %s
        parameters:
          %s: {min: -5, max: 5, start: 4}
          count: {min: 0, max: 9, type: integer}
          w: {size: 2, start: 1, step: 1}
        simulator: {name: %1$s}
        budget: {evaluations: 2000}
        """
            .formatted(name, new String(Json.compact(HOSTILE_NAME), StandardCharsets.UTF_8)));
  }

  /** Its outputs are {@link #HOSTILE_NAME}, the objective "cost", and then "2", "3" and so on. */
  public static Study studyWithOutputs(int count) {
    List<String> names = new ArrayList<>(List.of(HOSTILE_NAME, "cost"));
    IntStream.range(2, count).forEach(i -> names.add(Integer.toString(i)));
    return study(
        """
        name: outputs
        parameters: {x: {min: -5, max: 5, start: 4}}
        outputs: %s
        objective: cost
        simulator: {name: outputs}
        budget: {evaluations: 500}
        """
            .formatted(new String(Json.compact(names), StandardCharsets.UTF_8)));
  }

  /** The best "rule" is {@link #HOSTILE_NAME}, under which "boost" is absent. */
  public static Study studyWithChoices() {
    return study(
        """
        name: choices
        parameters:
          rule: {choices: [%s, '010'], ordered: true, start: '010'}
          boost: {min: 2, max: 3, when: {rule: ['010']}}
          w: {size: [2, 2], start: 0, step: 0.1}
        simulator: {name: choices}
        solver: cma-es
        budget: {evaluations: 500}
        """
            .formatted(new String(Json.compact(HOSTILE_NAME), StandardCharsets.UTF_8)));
  }

  /** A noisy bowl that fails for one seed in fifty. */
  public static double bowl(Params params, int seed) {
    double squares = DoubleStream.of(params.flat()).filter(Double::isFinite).map(x -> x * x).sum();
    return seed % 50 == 0 ? Double.NaN : squares + new SplittableRandom(seed).nextGaussian();
  }

  public static Meters meters(Meters.Role role) {
    return new Meters(role, study -> point -> Double.NaN);
  }

  /** Shows whatever the list holds when asked. */
  public static Studies listing(List<HeldStudy> studies) {
    return new Studies() {
      @Override
      public List<Progress> all() {
        return studies.stream().map(HeldStudy::latest).toList();
      }

      @Override
      public Optional<WatchedStudy> find(String name) {
        return studies.stream()
            .filter(each -> each.latest().study().name().equals(name))
            .<WatchedStudy>map(each -> new LocalStudy(each.run, each.folder))
            .findAny();
      }
    };
  }

  private Mono<Void> answer(Delivery delivery, ToDoubleBiFunction<Params, Integer> simulator) {
    Request request = delivery.request();
    allowed.acquireUninterruptibly();
    allowed.release();
    // A request is never split, so the last one may overdraw what was allowed.
    if (!allowed.tryAcquire(request.seeds().length)) {
      allowed.drainPermits();
    }
    double[] values =
        IntStream.of(request.seeds())
            .mapToDouble(seed -> simulator.applyAsDouble(request.params(), seed))
            .toArray();
    String error = DoubleStream.of(values).anyMatch(Double::isNaN) ? HOSTILE_ERROR : null;
    return delivery.reply(
        new Reply(request.id(), Reply.Kind.DONE, rows(values), error, Double.NaN));
  }

  private Values rows(double[] values) {
    int width = Math.max(1, outputs.size());
    double[] cells = new double[values.length * width];
    Arrays.setAll(cells, cell -> values[cell / width] + 10 * (cell % width));
    return Values.of(outputs, new Samples(width, cells));
  }

  /** Lets at least this many more evaluations through, and waits for them. */
  public void advance(int evaluations) {
    long target = latest().result().evaluations() + evaluations;
    allowed.release(evaluations);
    await().atMost(Duration.ofMinutes(1)).until(() -> latest().result().evaluations() >= target);
  }

  public Result finish() {
    allowed.release(Integer.MAX_VALUE / 4);
    return run.result().block(Duration.ofMinutes(2));
  }

  public Progress latest() {
    return run.latest();
  }

  public void readLog(Consumer<LogRecord> records) {
    Journal.read(folder, records);
  }

  @Override
  public void close() {
    run.abandon();
    run.result().onErrorComplete().block();
    evaluator.dispose();
    allowed.release(Integer.MAX_VALUE / 4);
    transport.close();
  }
}
