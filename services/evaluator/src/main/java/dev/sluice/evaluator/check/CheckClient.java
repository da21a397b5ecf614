package dev.sluice.evaluator.check;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.FailureException;
import dev.sluice.evaluator.Cause;
import dev.sluice.evaluator.Evaluator;
import dev.sluice.evaluator.EvaluatorObserver;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Channel;
import dev.sluice.protocol.transport.InProcessTransport;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import reactor.core.publisher.Flux;

/** An evaluator of the check's own, asked as a study would ask it. */
final class CheckClient implements AutoCloseable {
  private static final String NAME = "check";

  private final Transport transport = new InProcessTransport();
  private final Map<String, Asked> open = new ConcurrentHashMap<>();
  private final List<String> troubles = new CopyOnWriteArrayList<>();
  private final Study study;
  private final Channel channel;
  private final Evaluator evaluator;
  private final Outputs outputs;
  private final Set<Cause> causes = ConcurrentHashMap.newKeySet();
  private volatile boolean mismatched;
  private int requests;
  private int evaluations;

  /** One evaluation to make. */
  record Trial(Params point, int seed) {}

  /**
   * What came of one.
   *
   * @param value the objective's, NaN if it failed
   * @param cells each output's, NaN where there is none
   */
  record Sample(Trial trial, double value, List<Double> cells, double seconds) {
    boolean failed() {
      return Double.isNaN(value);
    }
  }

  private record Asked(Request request, CompletableFuture<Reply> reply) {}

  CheckClient(Study study, Path folder, int workers) {
    this.study = study;
    outputs = new Outputs(study);
    channel = transport.open(study.simulator().name(), NAME);
    channel.replies().subscribe(this::hear);
    EvaluatorObserver listener =
        new EvaluatorObserver() {
          @Override
          public void warn(String trouble) {
            troubles.add(trouble);
          }

          @Override
          public void failed(Cause cause, int count) {
            causes.add(cause);
          }

          @Override
          public void mismatched() {
            mismatched = true;
          }
        };
    evaluator = Evaluator.start(transport, study, folder, workers, listener);
  }

  /** Each of these methods throws a FailureException if the evaluator refuses the study. */
  Sample run(Trial trial) {
    return runAtOnce(List.of(trial)).get(0);
  }

  List<Sample> runAtOnce(List<Trial> trials) {
    List<CompletableFuture<Reply>> replies =
        trials.stream().map(trial -> send(trial.point(), trial.seed())).toList();
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      Reply reply = replies.get(i).join();
      Samples row = samplesOf(reply);
      // Adding 0 makes -0 equal to 0.
      List<Double> cells = Arrays.stream(row.cells()).mapToObj(cell -> cell + 0.0).toList();
      samples.add(
          new Sample(trials.get(i), row.get(0, outputs.objective()), cells, reply.seconds()));
    }
    return samples;
  }

  Samples runAsOneRequest(Params point, int... seeds) {
    return samplesOf(send(point, seeds).join());
  }

  /** The first failure of each kind, including those that a second attempt made good. */
  List<String> troubles() {
    return List.copyOf(troubles);
  }

  /** Whether any value lacked an output of the study, or had the wrong shape. */
  boolean mismatched() {
    return mismatched;
  }

  /** Whether an evaluation failed for this cause. */
  boolean saw(Cause cause) {
    return causes.contains(cause);
  }

  int evaluations() {
    return evaluations;
  }

  @Override
  public void close() {
    evaluator.close();
    transport.close();
  }

  private CompletableFuture<Reply> send(Params point, int... seeds) {
    String id = NAME + ":" + ++requests;
    CompletableFuture<Reply> reply = new CompletableFuture<>();
    evaluations += seeds.length;
    String fingerprint = study.simulator().fingerprint();
    Request request =
        new Request(
            id, study.name(), point, seeds, outputs.names(), channel.replyTo(), fingerprint);
    open.put(id, new Asked(request, reply));
    channel.send(Flux.just(request)).blockLast();
    return reply;
  }

  private void hear(Reply reply) {
    if (reply.isFinal()) {
      requireNonNull(open.remove(reply.id())).reply().complete(reply);
    } else if (reply.kind() == Reply.Kind.RETURNED) {
      channel.send(Flux.just(requireNonNull(open.get(reply.id())).request())).subscribe();
    }
  }

  private Samples samplesOf(Reply reply) {
    if (reply.values() == null) {
      throw new FailureException(String.valueOf(reply.error()));
    }
    return outputs.recorded(reply.values().select(outputs.names()).samples());
  }
}
