package dev.sluice.engine;

import dev.sluice.log.StudyLog;
import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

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

  /** Values in [0, 1], and one failure in fifty. */
  static double bowl(Params params, int seed) {
    double squares = Arrays.stream(params.flat()).map(x -> (x - 2) * (x - 2)).sum();
    return seed % 50 == 0
        ? Double.NaN
        : 0.8 * squares / (squares + 5) + 0.2 * new Randomness(seed).uniform();
  }

  static Reply answer(Request request) {
    return new Reply(
        request.id(),
        Reply.Kind.DONE,
        Values.of(
            Arrays.stream(request.seeds())
                .mapToDouble(seed -> bowl(request.params(), seed))
                .toArray()),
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
