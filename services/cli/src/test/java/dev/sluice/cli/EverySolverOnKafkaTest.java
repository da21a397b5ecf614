package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.broker.Broker;
import dev.sluice.engine.AskTell;
import dev.sluice.engine.RunObserver;
import dev.sluice.engine.StudyRun;
import dev.sluice.evaluator.Evaluator;
import dev.sluice.evaluator.EvaluatorObserver;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.KafkaTransport;
import dev.sluice.log.NoLog;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EverySolverOnKafkaTest {
  @TempDir Path folder;

  @Test
  @Tag("full")
  void givesTheAnswerThatItGivesWithoutATransport() throws IOException {
    try (Broker broker = Broker.temporary();
        Transport kafka = KafkaTransport.connect(KafkaSettings.of(broker.address()));
        Evaluator unused =
            Evaluator.start(
                kafka, "bowl", EverySolverOnKafkaTest::bowl, 2, EvaluatorObserver.NONE)) {
      for (SolverType solver : Catalogue.types()) {
        Path file =
            Files.writeString(
                folder.resolve("bowl.yaml"),
                "parameters: {x: {size: 2, min: -1, max: 2}}\nsimulator: {name: bowl}\nbudget: {evaluations: 300}\nsolver: "
                    + solver.name());
        Study study = StudyFiles.read(file);

        Result result =
            StudyRun.start(study, new NoLog(), kafka, RunObserver.NONE)
                .result()
                .block(SluiceProcess.PATIENCE);

        assertThat(result.state()).as(solver.name()).isEqualTo(Result.State.FINISHED);
        assertThat(result)
            .usingRecursiveComparison()
            .ignoringFields("resentEvaluations")
            .isEqualTo(AskTell.run(study, EverySolverOnKafkaTest::bowl));
      }
    }
  }

  private static double bowl(Params params, int seed) {
    return 0.1 * Arrays.stream(params.flat()).map(x -> x * x).sum()
        + 0.1 * new Randomness(seed).uniform();
  }
}
