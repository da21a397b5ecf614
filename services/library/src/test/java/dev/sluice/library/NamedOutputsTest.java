package dev.sluice.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.protocol.transport.InProcessTransport;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NamedOutputsTest {
  private static final Optimization STUDY =
      Bowl.STUDY.name("bowl").output("odd", 0, 1).output("cost").output("rare").objective("cost");

  private static Map<String, ?> outputs(Point point, int seed) {
    return Map.of(
        "cost",
        Bowl.cost(point, seed),
        "odd",
        seed % 2 == 1,
        "rare",
        seed % 3 == 0 ? 7 : Double.NaN,
        "unwanted",
        "text");
  }

  @Test
  void theObjectiveIsSearchedAsOneNumberIsAndEachOutputIsMeasured() {
    Answer plain = Bowl.STUDY.run(Bowl::cost);
    Answer answer = STUDY.runOutputs(NamedOutputsTest::outputs);

    assertThat(answer.point()).isEqualTo(plain.point());
    OutputEstimate cost = answer.output("cost");
    assertThat(new double[] {cost.mean(), cost.low(), cost.high()})
        .containsExactly(plain.mean(), plain.low(), plain.high());
    OutputEstimate odd = answer.output("odd");
    assertThat(odd.mean()).isCloseTo(0.5, within(0.25)).isStrictlyBetween(odd.low(), odd.high());
    assertThat(answer.output("rare").mean()).isEqualTo(7);
    assertThat(answer.output("rare").samples()).isLessThan(cost.samples());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> answer.output("cots"))
        .withMessageContaining("[odd, cost, rare]");
  }

  @Test
  void aSessionAFleetAndAReusedMapGiveTheSameAnswer() throws Exception {
    OutputFunction function = (point, seed) -> seed % 11 == 0 ? null : outputs(point, seed);
    Answer expected = STUDY.workers(3).runOutputs(function);
    assertThat(expected.failedEvaluations()).isPositive();

    Session session = STUDY.session();
    assertThat(session.answer().output("odd").mean()).isNaN();
    while (!session.isOver()) {
      Trial trial = session.ask().orElseThrow();
      session.tellOutputs(trial, function.evaluate(trial.point(), trial.seed()));
    }
    assertThat(session.answer().toJson()).isEqualTo(expected.toJson());

    Map<String, Object> reused = new HashMap<>();
    try (Fleet fleet = new Fleet(new InProcessTransport())) {
      Workers unused =
          fleet.serveOutputs(
              "bowl",
              1,
              (point, seed) -> {
                reused.putAll(outputs(point, seed));
                return seed % 11 == 0 ? null : reused;
              });
      assertThat(fleet.start(STUDY).await().toJson()).isEqualTo(expected.toJson());
    }
  }

  @Test
  void aValueThatDoesNotFitIsShownWithTheNamesWanted() {
    assertThatThrownBy(() -> STUDY.run((point, seed) -> 1.5))
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContainingAll("1.5 is one number", "[\"odd\",\"cost\",\"rare\"]");
    assertThatThrownBy(() -> Bowl.STUDY.runOutputs((point, seed) -> Map.of("cost", 1.5)))
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContainingAll("{\"cost\":1.5}", "wants one number");
    assertThatThrownBy(
            () -> STUDY.runOutputs((point, seed) -> Map.of("odd", 1, "cots", 1.5, "rare", 1)))
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContainingAll(
            "\"cots\":1.5", "lacks the output \"cost\"", "[\"odd\",\"cost\",\"rare\"]");
  }

  @Test
  void aSessionRefusesASlipAndKeepsTheTrialOpen() {
    Session session = STUDY.session();
    Trial trial = session.ask().orElseThrow();
    Session plain = Bowl.STUDY.session();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> session.tell(trial, 1.5))
        .withMessageContainingAll("1.5 is one number", "\"rare\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> session.tellOutputs(trial, Map.of("cots", 1.5)))
        .withMessageContainingAll("{\"cots\":1.5}", "\"cost\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plain.tellOutputs(plain.ask().orElseThrow(), Map.of("cost", 1.5)))
        .withMessageContaining("wants one number");
    assertThat(session.answer().evaluations()).isZero();

    session.tellOutputs(trial, Map.of("cost", 1.5));
    session.tell(session.ask().orElseThrow(), Double.NaN);
    assertThat(session.answer().evaluations()).isEqualTo(2);
    assertThat(session.answer().failedEvaluations()).isEqualTo(1);
  }

  @Test
  void namesAndRangesAreChecked() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STUDY.output("cost"))
        .withMessageContaining("'cost' already");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> STUDY.objective("cots").session())
        .withMessageContaining("not one of the outputs");
    assertThatThrownBy(
            () -> STUDY.runOutputs((point, seed) -> Map.of("odd", 2, "cost", 1, "rare", 1)))
        .hasMessageContaining("'odd', which is outside its range");
  }
}
