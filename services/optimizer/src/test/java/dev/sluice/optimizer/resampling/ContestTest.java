package dev.sluice.optimizer.resampling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Samples;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContestTest {
  private static final Problem PROBLEM = Problem.of(Box.unbounded(new double[1]), 1);
  private static final Samples.Noisy LINE = (x, random) -> x[0] + random.gaussian();

  @Test
  void slicesOfAnySizeAddUpToTheRulesCount() {
    for (int slice = 1; slice <= 20; slice++) {
      Contest contest = begun(Resampling.constant(5), PROBLEM, 1, 0, 1, 2);

      List<Summary> totals = finish(contest, slice, (x, random) -> x[0], new ArrayList<>());

      assertThat(totals).extracting(Summary::samples).containsExactly(5L, 5L, 5L);
      assertThat(totals).extracting(Summary::mean).containsExactly(0.0, 1.0, 2.0);
    }
  }

  @Test
  void equalPointsStopAtTheCapAfterDoublingBlocks() {
    List<Long> blocks = new ArrayList<>();
    Contest contest = begun(stopping(Map.of("count", 100)), PROBLEM, 1, 0, 0);

    finish(contest, Solver.UNLIMITED, LINE, blocks);

    assertThat(blocks).containsExactly(10L, 20L, 40L, 30L);
    assertThat(contest.stops()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-18, 1e18})
  void theObjectivesUnitDoesNotMoveTheStop(double unit) {
    long samples = samplesUntilStop(Map.of(), PROBLEM, LINE);

    assertThat(samplesUntilStop(Map.of(), PROBLEM, (x, random) -> unit * LINE.sample(x, random)))
        .isEqualTo(samples)
        .isLessThan(2000);
  }

  @Test
  void aFinerPrecisionOrAWiderRangeTakesLonger() {
    long samples = samplesUntilStop(Map.of(), PROBLEM, LINE);
    Problem wide = new Problem(PROBLEM.box(), 1, 1, false, new ValueRange(-100, 100, true));

    assertThat(samplesUntilStop(Map.of("precision", 0.2), PROBLEM, LINE)).isGreaterThan(samples);
    assertThat(samplesUntilStop(Map.of(), wide, LINE)).isGreaterThan(samples);
    assertThat(samplesUntilStop(Map.of("alpha", 1, "beta", 1), PROBLEM, LINE)).isLessThan(samples);
  }

  @Test
  void aPopulationStopsOnlyWhenItsSelectionIsClear() {
    Resampling rule = stopping(Map.of("count", 10_000));
    Contest clear = begun(rule, PROBLEM, 2, 3, 0, 3, 0);
    Contest tied = begun(rule, PROBLEM, 1, 3, 0, 3, 0);

    assertThat(finish(clear, Solver.UNLIMITED, LINE, new ArrayList<>()).get(0).samples())
        .isLessThan(1000);
    assertThat(finish(tied, Solver.UNLIMITED, LINE, new ArrayList<>()).get(0).samples())
        .isEqualTo(10_000);
    assertThat(clear.stops()).isEqualTo(1);
  }

  private static long samplesUntilStop(Map<String, ?> more, Problem problem, Samples.Noisy noisy) {
    Map<String, Object> block = new HashMap<>(more);
    block.put("count", 1_000_000);
    Contest contest = begun(stopping(block), problem, 1, 0, 1);
    return finish(contest, Solver.UNLIMITED, noisy, new ArrayList<>()).get(0).samples();
  }

  private static Resampling stopping(Map<String, ?> rule) {
    Map<String, Object> block = new HashMap<>(rule);
    block.put("stopping", "bernstein");
    return ResamplingParser.parse(block);
  }

  private static Contest begun(Resampling rule, Problem problem, int selected, double... points) {
    Contest contest = new Contest(rule, problem);
    contest.begin(Arrays.stream(points).mapToObj(x -> new double[] {x}).toList(), selected, 0, 1);
    return contest;
  }

  private static List<Summary> finish(
      Contest contest, long slice, Samples.Noisy function, List<Long> blocks) {
    Function<Batch, List<Summary>> evaluate = Samples.of(function, 1);
    Optional<List<Summary>> totals = Optional.empty();
    while (totals.isEmpty()) {
      Batch batch = contest.ask(slice).orElseThrow();
      assertThat(batch.samples()).isLessThanOrEqualTo(slice);
      blocks.add(batch.probes().get(0).replicates());
      totals = contest.tell(evaluate.apply(batch));
      Archive.restore(contest, Archive.save(contest));
    }
    return totals.get();
  }
}
