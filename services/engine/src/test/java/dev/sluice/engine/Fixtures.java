package dev.sluice.engine;

import dev.sluice.log.StudyLog;
import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.EarlierPoint;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.WarmStart;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Studies and simulators for the engine's tests. */
final class Fixtures {
  private Fixtures() {}

  static Study study(String yaml) {
    return StudyReader.parse(("name: test\n" + yaml).getBytes(StandardCharsets.UTF_8), "test.yaml");
  }

  /** A study of {@link #bowl}. */
  static Study bowlStudy(String solver, long evaluations, String more) {
    return study(
        """
        parameters:
          x: {size: 2, min: -2, max: 3}
          n: {min: 0, max: 6, type: integer}
        simulator: {name: bowl}
        solver: %s
        budget: {evaluations: %d}
        %s
        """
            .formatted(solver, evaluations, more));
  }

  /** A bowl study that begins with some evaluations, drawn at random. */
  static Study warmed(Study study, Randomness random) {
    List<EarlierPoint> points = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      double[] point = {5 * random.uniform() - 2, 5 * random.uniform() - 2, random.below(7)};
      EarlierPoint.Tally tally =
          new EarlierPoint.Tally(1, bowl(new Params(study.fields(), point), i + 1), 0);
      points.add(
          new EarlierPoint(point, 1, Collections.nCopies(new Outputs(study).width(), tally)));
    }
    return study.withWarmStart(
        new WarmStart(List.of("old"), null, new WarmStart.Loaded(points, 1000, List.of())));
  }

  /** A study of {@link #bowl} with every kind of parameter, and constraints between them. */
  static Study mixedStudy(String solver, long evaluations, String more) {
    return study(
        """
        parameters:
          rule: {choices: [fifo, '010', priority]}
          boost: {min: 0, max: 3, multipleOf: 0.05, when: {rule: [priority]}}
          x: {size: [2, 1], min: -2, max: 3}
          n: {min: 0, max: 6, type: integer}
        constraints: [sum(x) == 3, "x[0][0] + n <= 3"]
        simulator: {name: bowl}
        solver: %s
        budget: {evaluations: %d}
        %s
        """
            .formatted(solver, evaluations, more));
  }

  /** Values in [0, 1], and one failure in fifty. */
  static double bowl(Params params, int seed) {
    double squares =
        Arrays.stream(params.flat()).filter(Double::isFinite).map(x -> (x - 2) * (x - 2)).sum();
    return seed % 50 == 0
        ? Double.NaN
        : 0.8 * squares / (squares + 5) + 0.2 * new Randomness(seed).uniform();
  }

  /** Makes {@link #bowl} the objective among three outputs. */
  static final String OUTPUTS =
      "outputs: {late: {range: [0, 1]}, cost: {}, wait: {}}\nobjective: cost";

  /**
   * What the simulator gives for some seeds: {@link #bowl}, with two more outputs if any are
   * wanted.
   */
  static Values values(List<String> outputs, Params params, int[] seeds) {
    if (outputs.isEmpty()) {
      return Values.of(Arrays.stream(seeds).mapToDouble(seed -> bowl(params, seed)).toArray());
    }
    return Values.ofObjects(
        Arrays.stream(seeds)
            .mapToObj(
                seed ->
                    Map.of(
                        "cost",
                        bowl(params, seed),
                        "late",
                        seed % 4 == 0,
                        "wait",
                        seed % 7 == 0 ? Double.NaN : 10 + new Randomness(~seed).gaussian(),
                        "unwanted",
                        "text"))
            .toList());
  }

  /** The result without a transport, a log or a fault. */
  static Result faultFree(Study study) {
    AskTell session = new AskTell(study);
    List<String> outputs = new Outputs(study).names();
    for (var task = session.ask(1000); task.isPresent(); task = session.ask(1000)) {
      session.tell(task.get(), values(outputs, task.get().params(), task.get().seeds()), "");
    }
    return session.result();
  }

  /** Runs a study with named outputs on a function that gives them in the study's order. */
  static Result runRows(String yaml, BiFunction<Params, Randomness, double[]> simulator) {
    Study study = study("simulator: {name: rows}\n" + yaml);
    AskTell session = new AskTell(study);
    List<String> names = new Outputs(study).names();
    for (var task = session.ask(1000); task.isPresent(); task = session.ask(1000)) {
      Params params = task.get().params();
      double[] cells =
          Arrays.stream(task.get().seeds())
              .mapToObj(seed -> simulator.apply(params, new Randomness(seed)))
              .flatMapToDouble(Arrays::stream)
              .toArray();
      session.tell(task.get(), Values.of(names, new Samples(names.size(), cells)), "");
    }
    return session.result();
  }

  static Reply answer(Request request) {
    return new Reply(
        request.id(),
        Reply.Kind.DONE,
        values(request.outputs(), request.params(), request.seeds()),
        null,
        1e-3 * request.seeds().length);
  }

  /** Answers requests one at a time, until the study ends or has this many evaluations. */
  static void serve(Coordinator coordinator, long evaluations) {
    while (coordinator.result() == null && coordinator.evaluations() < evaluations) {
      coordinator.hear(answer(coordinator.next(0)), 0);
    }
  }

  static Result finish(Study study, StudyLog log) {
    try (log) {
      Coordinator coordinator = new Coordinator(study, log);
      serve(coordinator, Long.MAX_VALUE);
      return coordinator.result();
    }
  }
}
