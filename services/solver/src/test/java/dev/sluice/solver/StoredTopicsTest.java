package dev.sluice.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.protocol.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The files under test stay as they are for good: every later release must open them. */
class StoredTopicsTest {
  @Test
  void aStudyInTheTopicsOfRelease01GoesOnWithoutRepeatingAnEvaluation() throws Exception {
    try (KafkaTransport kafka =
        KafkaTransport.connect(KafkaSettings.of(TestSolver.BROKER.address()))) {
      StoredTopics.restore(
          Path.of(getClass().getResource("topics-0.1.txt").toURI()), kafka.serviceStore());
    }
    String name = StoredTopics.STUDY;
    try (TestSolver solver = new TestSolver(ServiceLimits.DEFAULT);
        TestEvaluator evaluator = TestEvaluator.serve(solver.kafka, name, Long.MAX_VALUE)) {
      Result stored = solver.result(name);
      assertThat(stored.state()).isEqualTo(Result.State.STOPPED);
      assertThat(stored.evaluations()).isBetween(40L, StoredTopics.BUDGET - 1);

      solver.extend(name, StoredTopics.BUDGET);

      Result result = solver.ending(name);
      assertThat(result.state()).as(result.error()).isEqualTo(Result.State.FINISHED);
      assertThat(result.evaluations()).isEqualTo(StoredTopics.BUDGET);
      assertThat(evaluator.samples).hasValue(StoredTopics.BUDGET - stored.evaluations());
      assertThat(solver.get("/studies/" + name + "/evaluations.csv").body().lines()).hasSize(201);
    }
  }
}
