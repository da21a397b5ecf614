package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.engine.search.Search;
import dev.sluice.engine.space.Space;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Vectors;
import dev.sluice.protocol.Values;
import dev.sluice.study.LinearConstraint;
import dev.sluice.study.Params;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudyWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearConstraintsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      t: {size: 5, min: 0, max: 10} | t[0] + 0.1 <= t[1]; t[1] + 0.1 <= t[2]; t[2] + 0.1 <= t[3]; t[3] + 0.1 <= t[4] | 5
      s: {size: 10, min: 0, max: 1} | sum(s) == 1; s[0] >= s[1] | 9
      s: {size: 4, min: 0, max: 1, multipleOf: 0.05} | sum(s) == 1 | 3
      s: {size: 4, min: 0, max: 1, multipleOf: 0.05} | sum(s) <= 1 | 4
      n: {size: 7, min: 0, start: 50, type: integer} | sum(n) == 350 | 6
      n: {size: 3, min: 0, max: 40, type: integer} | 3*n[0] + 5*n[1] + 7*n[2] == 101 | 2
      n: {size: 3, min: 0, max: 40, type: integer} | 0.1*n[0] + 0.2*n[1] + 0.7*n[2] <= 6.3 | 3
      x: {min: 0, max: 10, start: [3, 0]}, open: {min: 0, max: 1, type: integer, start: [1, 0]} | x[0] <= 10*open[0]; x[1] <= 10*open[1]; sum(open) <= 1 | 4
      f: {size: [2, 2], min: 0, max: 9} | sum(f[0]) == 4; sum(f[1]) == 6; f[0][0] + f[1][0] == 3; f[0][1] + f[1][1] == 7 | 1
      a: {min: 1e-5, max: 1, scale: log}, b: {min: 1e-5, max: 1, scale: log} | a + b == 0.5; a <= b | 2
      a: {min: 0, max: 1e6}, b: {min: 0, max: 1e-3}, c: {start: 0, step: 1} | a + b + c <= 5e5; c >= 1000*b - 1 | 3
      """)
  void everyPointIsFeasibleHoweverItsSumIsRounded(String parameters, String constraints, int axes) {
    Study study = study(parameters, constraints);
    Space space = new Space(study);
    Box box = space.problem().box();
    Randomness random = new Randomness(1);
    int atStart = 0;

    assertThat(box.dimension()).isEqualTo(axes);
    assertThat(StudyReader.parse(StudyWriter.toJson(study).getBytes(StandardCharsets.UTF_8), "s"))
        .isEqualTo(study);
    assertThat(space.values(box.start())).isEqualTo(study.start());
    for (int i = 0; i < 150; i++) {
      double[] x = Vectors.scaled(i % 3 == 0 ? 30 : 2, random.gaussians(axes));
      double[] values = space.values(x);
      assertFeasible(study, values);
      assertThat(space.values(box.snap(x))).containsExactly(values, within(1e-6));
      assertThat(box.clip(box.clip(x))).containsExactly(box.clip(x), within(1e-9));
      atStart += Arrays.equals(values, study.start()) ? 1 : 0;
    }
    assertThat(atStart).as("points that fell back on the start").isLessThan(20);
    for (double wild : new double[] {Double.NaN, 1e300, Double.NEGATIVE_INFINITY}) {
      double[] x = new double[axes];
      Arrays.fill(x, wild);
      assertFeasible(study, space.values(x));
    }
  }

  /** p is the projection of x exactly if (x − p)·(q − p) ≤ 0 for every feasible q. */
  @Test
  void clipGivesTheNearestPointOfRandomPolytopes() {
    Random random = new Random(1);
    for (int polytope = 0; polytope < 40; polytope++) {
      List<String> rows = new ArrayList<>();
      for (int row = random.nextInt(12); row >= 0; row--) {
        StringBuilder text = new StringBuilder("x[" + random.nextInt(6) + "]/7");
        for (int i = 0; i < 6; i++) {
          text.append(" + ").append(random.nextInt(7) - 3).append("*x[").append(i).append(']');
        }
        rows.add(text + (row == 1 ? " == 0" : " <= " + random.nextInt(3)));
      }
      Study study = study("x: {size: 6, min: -2, max: 3, start: 0}", String.join("; ", rows));
      Space space = new Space(study);
      Box box = space.problem().box();
      List<double[]> feasible = new ArrayList<>(List.of(box.start()));
      for (int i = 0; i < 20; i++) {
        double[] x = random.doubles(box.dimension(), -6, 6).toArray();
        double[] p = box.clip(x);
        assertFeasible(study, space.values(x));
        for (double[] q : feasible) {
          assertThat(Vectors.dot(Vectors.plus(x, -1, p), Vectors.plus(q, -1, p))).isLessThan(1e-7);
        }
        feasible.add(p);
      }
    }
  }

  /** With the second targets, two constraints are active at the optimum. */
  @ParameterizedTest
  @CsvSource({"1 3 5 7 9, 1 3 5 7 9", "5 3 7 6 9, 3.95 4.05 6.45 6.55 9"})
  void orderedTimesAreFoundAndNoEvaluationFails(String targets, String optimum) {
    Study study =
        Fixtures.study(
            """
            parameters: {t: {size: 5, min: 0, max: 10}}
            constraints: ["t[0] + 0.1 <= t[1]", "t[1] + 0.1 <= t[2]", "t[2] + 0.1 <= t[3]", "t[3] + 0.1 <= t[4]"]
            simulator: {name: ordered}
            budget: {evaluations: 2000}
            solver: model
            """);
    AskTell session = new AskTell(study);
    for (var task = session.ask(1000); task.isPresent(); task = session.ask(1000)) {
      double[] t = task.get().params().flat();
      double[] miss = Vectors.plus(t, -1, numbers(targets));
      boolean ordered = IntStream.range(0, 4).allMatch(i -> t[i] + 0.1 <= t[i + 1]);
      double mean = ordered ? Vectors.dot(miss, miss) : Double.NaN;
      double[] values =
          Arrays.stream(task.get().seeds())
              .mapToDouble(seed -> mean + 0.3 * new Randomness(seed).gaussian())
              .toArray();
      session.tell(task.get(), Values.of(values), "");
    }

    assertThat(session.result().failedEvaluations()).isZero();
    assertThat(Params.ofMap(study.fields(), session.result().recommendation().params()).flat())
        .containsExactly(numbers(optimum), within(0.4));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void integersReachTheBoundaryAndEveryPointOnIt() {
    Space space =
        new Space(study("n: {size: 2, min: 0, max: 1000, type: integer}", "2*n[0] + n[1] <= 8"));
    Randomness random = new Randomness(1);
    Set<Double> onBoundary = new HashSet<>();
    for (int i = 0; i < 500; i++) {
      double[] n = space.values(Vectors.scaled(3, random.gaussians(2)));
      if (2 * n[0] + n[1] == 8) {
        onBoundary.add(n[0]);
      }
    }
    assertThat(onBoundary).containsExactlyInAnyOrder(0.0, 1.0, 2.0, 3.0, 4.0);
  }

  @Test
  void aDefaultStartLiesWellInsideAndAGivenOneStays() {
    double[] start =
        study("a: {min: 0, max: 10, start: 1}, b: {size: 2, min: 0, max: 10}", "a + sum(b) <= 4")
            .start();

    assertThat(start[0]).isEqualTo(1);
    assertThat(start[1]).isBetween(0.5, 1.3).isCloseTo(start[2], within(1e-9));
  }

  @Test
  void aStartOnTheBoundaryMovesByNoMoreThanRounding() {
    Study study =
        study("a: {min: 0, max: 1, start: 0.1}, b: {min: 0, max: 1, start: 0.2}", "a + b <= 0.3");

    assertFeasible(study, study.start());
    assertThat(study.start()).containsExactly(new double[] {0.1, 0.2}, within(1e-12));
  }

  @Test
  void aStartThatBreaksAConstraintIsRefusedWithOneThatDoesNot() {
    assertThatThrownBy(
            () -> study("a: {size: 2, min: 0, max: 9, start: 4}", "a[0] <= 8; sum(a) <= 6"))
        .hasMessageContainingAll(
            "constraints.1: the start breaks 'sum(a) <= 6'", "a[0] = 3, a[1] = 3");
  }

  @Test
  void aContradictionNamesOnlyTheConstraintsInIt() {
    assertThatThrownBy(
            () ->
                study(
                    "x: {size: 4, start: 1}",
                    "x[0] + 1 <= x[1]; x[3] <= 5; x[1] <= x[2]; x[2] <= x[0]; x[3] >= 0"))
        .hasMessageContainingAll(
            "constraints.3: no point within the bounds",
            "'x[0] + 1 <= x[1]' (line",
            "'x[1] <= x[2]' (line")
        .hasMessageNotContaining("x[3]");
    assertThatThrownBy(
            () -> study("n: {size: 2, min: 0, max: 9, type: integer}", "2*n[0] + 4*n[1] == 7"))
        .hasMessageContaining("on the integers");
  }

  @Test
  void aSolverThatCannotHandleThemNamesOneThatCan() {
    Study study = Fixtures.bowlStudy("spsa", 100, "constraints: [sum(x) <= 2]");

    assertThatThrownBy(() -> Search.validate(study))
        .hasMessageContainingAll(
            "spsa cannot handle constraints between parameters; use ", "boundary");
  }

  private static void assertFeasible(Study study, double[] values) {
    Random random = new Random(1);
    for (LinearConstraint constraint : study.linearConstraints()) {
      List<LinearConstraint.Term> terms = new ArrayList<>(constraint.terms());
      for (int order = 0; order < 3; order++) {
        double sum = 0;
        for (LinearConstraint.Term term : terms) {
          sum += term.coefficient() * values[term.element()];
        }
        if (constraint.equality()) {
          assertThat(sum).as(constraint.text()).isCloseTo(constraint.limit(), within(1e-12));
        } else {
          assertThat(sum).as(constraint.text()).isLessThanOrEqualTo(constraint.limit() + 0.0);
        }
        Collections.shuffle(terms, random);
      }
    }
  }

  private static Study study(String parameters, String constraints) {
    return Fixtures.study(
        "parameters: {%s}\nsimulator: {name: s}\nbudget: {evaluations: 100}\nconstraints:\n  - %s"
            .formatted(parameters, constraints.replace("; ", "\n  - ")));
  }
}
