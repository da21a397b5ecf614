package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.log.RecordedEvaluations;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.protocol.Wire;
import dev.sluice.study.Result;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NamedOutputsTest {
  private static final Study STUDY = Fixtures.bowlStudy("cma-es", 3000, Fixtures.OUTPUTS);

  @Test
  void otherOutputsDoNotChangeTheSearchOrTheObjectivesFigures() {
    Result named = Fixtures.faultFree(STUDY);

    assertThat(named)
        .usingRecursiveComparison()
        .ignoringFields("recommendation.outputs", "start.outputs", "notes")
        .isEqualTo(Fixtures.faultFree(Fixtures.bowlStudy("cma-es", 3000, "")));
    Result.Point found = named.recommendation();
    assertThat(found.outputs())
        .containsOnlyKeys("late", "cost", "wait")
        .containsEntry(
            "cost", new Result.Estimate(found.mean(), found.low(), found.high(), found.samples()));
  }

  @Test
  void eachOutputsIntervalHoldsItsMean() {
    int late = 0;
    int wait = 0;
    for (int seed = 0; seed < 100; seed++) {
      Map<String, Result.Estimate> outputs =
          Fixtures.faultFree(
                  Fixtures.bowlStudy("cma-es", 500, Fixtures.OUTPUTS + "\nseed: " + seed))
              .recommendation()
              .outputs();
      // Of the seeds that do not fail, 24 in 98 are late.
      late += holds(outputs.get("late"), 24.0 / 98) ? 1 : 0;
      wait += holds(outputs.get("wait"), 10) ? 1 : 0;
    }

    assertThat(List.of(late, wait)).allMatch(count -> count >= 90);
  }

  @Test
  void onlyAMissingObjectiveFailsAnEvaluation() {
    MemoryLog log = new MemoryLog();
    Result result = Fixtures.finish(STUDY, log);

    List<Boolean> failed = new ArrayList<>();
    RecordedEvaluations.read(
        STUDY,
        log.records::forEach,
        some -> {
          Samples samples = some.sampled().samples();
          for (int i = 0; i < samples.count(); i++) {
            int seed = some.seeds()[i];
            failed.add(samples.isFailed(i));
            assertThat(samples.isFailed(i)).isEqualTo(seed % 50 == 0);
            assertThat(Double.isNaN(samples.get(i, 2))).isEqualTo(seed % 50 == 0 || seed % 7 == 0);
          }
        });
    assertThat(failed).hasSize(3000).filteredOn(it -> it).hasSize((int) result.failedEvaluations());
    assertThat(result.notes()).anyMatch(note -> note.startsWith("The output 'wait' had no value"));
  }

  @Test
  void aValueOfTheWrongShapeIsShownWithTheNamesWanted() {
    assertThat(errorOf(STUDY, Values.of(1.5)))
        .contains("1.5 is one number", "[\"late\",\"cost\",\"wait\"]", "The reply: {\"id\"");
    assertThat(errorOf(STUDY, object(Map.of("kost", 2, "late", 0, "wait", 1))))
        .contains("\"kost\":2", "lacks the output \"cost\"");
    assertThat(errorOf(Fixtures.bowlStudy("cma-es", 3000, ""), object(Map.of("cost", 2))))
        .contains("{\"cost\":2.0} has named outputs", "under 'outputs'");
  }

  @Test
  void aValueOutsideItsOutputsRangeEndsTheStudy() {
    assertThat(errorOf(STUDY, object(Map.of("cost", 2, "late", 3, "wait", 1))))
        .contains("3.0 for the output 'late', which is outside its range [0.0, 1.0]");
  }

  @Test
  void repliesWithTheMostOutputsStaySmall() {
    List<String> names = IntStream.range(0, 200).mapToObj(i -> "output-" + i).toList();
    double[] cells = new double[Request.mostSeeds(names) * names.size()];
    Arrays.fill(cells, -1.2345678901234567e-100);

    Reply reply =
        new Reply(
            "id", Reply.Kind.DONE, Values.of(names, new Samples(names.size(), cells)), null, 0);
    assertThat(Wire.encode(reply).length).isBetween(200_000, 250_000);
  }

  private static boolean holds(Result.Estimate estimate, double mean) {
    return estimate.low() <= mean && mean <= estimate.high();
  }

  private static Values object(Map<String, ?> outputs) {
    return Values.ofObjects(List.of(outputs));
  }

  private static String errorOf(Study study, Values each) {
    Coordinator coordinator = new Coordinator(study, new MemoryLog());
    while (coordinator.result() == null) {
      coordinator.hear(new Reply(coordinator.next(0).id(), Reply.Kind.DONE, each, null, 1), 0);
    }
    return coordinator.result().error();
  }
}
