package dev.sluice.evaluator;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.protocol.Reply;
import dev.sluice.study.SimulatorSpec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamedOutputsTest {
  private final Rig rig = new Rig();
  @TempDir Path folder;

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void nullForAnOptionalOutputIsNoError() {
    serve(
        Scripts.function(
            "return {'cost': x, 'late': [None, True, float('nan')][seed - 1], 'note': 'a'}"));
    Reply reply = rig.ask(2, 1, 2, 3);
    assertThat(cells(reply)).containsExactly(NaN, 2, 1, 2, NaN, 2);
    assertThat(reply.error()).isNull();
    assertThat(rig.warnings).isEmpty();
  }

  @Test
  void onlyTheObjectiveFailsAnEvaluationHoweverSeedsAreGrouped() {
    serve(
        Scripts.function(
            "return [{'cost': 1, 'lat': 0}, {'late': 0}, {'cost': None, 'late': 1}, 7][seed - 1]"));
    assertThat(rig.ask(0, 1).error()).contains("\"lat\"", "[\"late\",\"cost\"]");
    assertThat(rig.events).isEmpty();
    double[] alone =
        IntStream.rangeClosed(1, 4)
            .boxed()
            .flatMapToDouble(seed -> Arrays.stream(cells(rig.ask(0, seed))))
            .toArray();
    assertThat(alone).containsExactly(NaN, 1, 0, NaN, 1, NaN, NaN, NaN);
    assertThat(cells(rig.ask(0, 1, 2, 3, 4))).containsExactly(alone);
    assertThat(rig.events)
        .containsExactly(
            "failed MALFORMED 1",
            "failed NOT_FINITE 1",
            "failed MALFORMED 1",
            "failed MALFORMED 3");
    assertThat(rig.warnings.get(0)).startsWith("An evaluation lacks an output");
    assertThat(rig.warnings.get(1))
        .startsWith("An evaluation failed")
        .contains("lacks the output \"cost\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"7.5", "{\"cots\": 7.5, \"late\": 0}"})
  void aWrongShapeEverywhereIsRefusedAtTheThirdPoint(String value) {
    serve(Scripts.function("return " + value));
    assertThat(rig.ask(1, 1).kind()).isEqualTo(Reply.Kind.DONE);
    assertThat(rig.ask(2, 2, 3).kind()).isEqualTo(Reply.Kind.DONE);
    Reply third = rig.ask(3, 4);
    assertThat(third.kind()).isEqualTo(Reply.Kind.REFUSED);
    assertThat(third.error()).contains("7.5", "[\"late\",\"cost\"]");
  }

  @Test
  void anObjectWhereOneNumberIsWantedIsShown() {
    rig.serve(Scripts.study(Scripts.exec("echo '{\"cost\": 2}'", null), null, false), folder, 1);
    assertThat(rig.ask(0, 1).error()).contains("{\"cost\":2.0}", "'outputs'");
    assertThat(rig.events).containsExactly("failed MALFORMED 1");
  }

  @Test
  void aProgressBarMayPrecedeManyObjects() {
    serve(Scripts.function("print('{%d}' % seed, end=''); return {'cost': seed, 'late': 0}"));
    assertThat(cells(rig.ask(0, IntStream.rangeClosed(1, 20).toArray())))
        .hasSize(40)
        .endsWith(0, 20);
    assertThat(rig.events).isEmpty();
  }

  @Test
  void execReadsALastLineOfJson() {
    serve(
        Scripts.exec(
            "echo '{}'; case $2 in 1) printf '{\"late\":-nan,\"cost\":%s}\\n\\n' $1;; 2) echo done;; 3) echo 4;; 4) echo '{cost: 1}';; esac",
            null));
    Reply reply = rig.ask(2.5, 1);
    assertThat(cells(reply)).containsExactly(NaN, 2.5);
    assertThat(reply.error()).isNull();
    assertThat(rig.ask(0, 2).error()).contains("'done'", "[late, cost]", "patterns");
    assertThat(rig.ask(0, 3).error()).contains("4.0 is one number", "[\"late\",\"cost\"]");
    assertThat(rig.ask(0, 4).error()).contains("'{cost: 1}'", "not valid JSON", "[late, cost]");
  }

  @Test
  void execReadsAPatternForEachOutput() {
    String script =
        "echo cost 9; echo cost $1; case $2 in 1) echo late 0.5;; 2) echo late nan;; 4) echo cost x;; esac";
    serve(
        new SimulatorSpec.Exec(
            Scripts.exec(script, null).exec(),
            null,
            Map.of("cost", "cost (\\S+)", "late", "late (\\S+)")));
    assertThat(rig.ask(2, 1, 2).error()).isNull();
    Reply reply = rig.ask(2, 1, 2, 3);
    assertThat(cells(reply)).containsExactly(0.5, 2, NaN, 2, NaN, 2);
    assertThat(reply.error()).contains("output 'late'", "cost 2.0", "[late, cost]");
    assertThat(rig.events).isEmpty();
    assertThat(rig.ask(2, 3, 4).error()).contains("output 'cost'", "'x'");
    assertThat(rig.events).containsExactly("failed MALFORMED 1");
    rig.outputs = List.of("other");
    assertThat(rig.ask(2, 1).kind()).isEqualTo(Reply.Kind.REFUSED);
  }

  private void serve(SimulatorSpec.Program program) {
    rig.outputs = List.of("late", "cost");
    rig.serve(Scripts.studyWithOutputs(program), folder, 1);
  }

  private double[] cells(Reply reply) {
    return reply.values().select(rig.outputs).samples().cells();
  }
}
