package dev.sluice.engine.ending;

import dev.sluice.engine.measure.Measurement;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.selection.Boundaries;
import dev.sluice.optimizer.selection.Difference;
import dev.sluice.optimizer.selection.Selection;
import dev.sluice.study.CandidatePoint;
import dev.sluice.study.OutputConstraint;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Range;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The result's table of candidates, from their race or from a measurement of them all. */
final class CandidateRanking {
  /** For one interval alone, on either side. */
  private static final Boundaries EACH =
      new Boundaries((1 - Result.CONFIDENCE) / 2, ValueRange.UNDECLARED);

  private static final Result.Distance NONE = new Result.Distance(0.0, 0.0, 0.0);
  private static final String NO_VALUE = "The simulator gave null, NaN or an infinity.";

  private final List<CandidatePoint> candidates;
  private final List<Params.Field> fields;
  private final Outputs outputs;
  private final List<OutputConstraint> limits;
  private final CandidateRace race;

  /** What a candidate's own samples came to. */
  private record Figures(Result.Estimate mean, long failed, boolean missesLimit) {}

  /** How a candidate stands against the first. */
  private record Standing(Result.Distance behind, boolean settled, @Nullable Long moreSamples) {}

  CandidateRanking(Study study, CandidateRace race) {
    this.race = race;
    candidates = study.candidates();
    fields = study.fields();
    limits = study.outputConstraints();
    outputs = new Outputs(study);
  }

  /**
   * Empty before the first round. {@code startFirst} is for a winner that lost to the start after
   * all.
   */
  List<Result.Ranked> raced(boolean startFirst) {
    Selection selection = race.selection();
    if (!race.hasBegun() || selection.summary(0).samples() == 0) {
      return List.of();
    }
    int first = startFirst ? 0 : selection.winner();
    return table(
        first,
        point -> racedFigures(selection.summary(point)),
        point -> racedStanding(selection, point, first));
  }

  /** The index in the measurement of the best candidate. Ties go to the start, which is last. */
  int best(Measurement measurement) {
    int count = measurement.params().size();
    List<Summary> summaries = new ArrayList<>();
    for (int candidate = 0; candidate < count; candidate++) {
      double[] costs = Round.costs(measurement.samples(measured(candidate, count)), outputs);
      Moments values = Moments.of(Arrays.stream(costs).filter(Double::isFinite).toArray());
      summaries.add(new Summary(values, costs.length - values.count(), Moments.EMPTY));
    }
    int[] order =
        Arrays.stream(Ranking.bestFirst(summaries)).map(it -> measured(it, count)).toArray();
    return Arrays.stream(order)
        .filter(it -> limits.isEmpty() || !measuredFigures(measurement.point(it)).missesLimit)
        .findFirst()
        .orElse(order[0]);
  }

  List<Result.Ranked> measured(Measurement measurement, int best) {
    int count = candidates.size();
    List<Result.Point> points =
        IntStream.range(0, count).mapToObj(it -> measurement.point(measured(it, count))).toList();
    return table(
        (best + 1) % count,
        it -> measuredFigures(points.get(it)),
        it -> measuredStanding(measurement.gain(best, measured(it, count)), points.get(it)));
  }

  private static int measured(int candidate, int count) {
    return (candidate + count - 1) % count;
  }

  private List<Result.Ranked> table(
      int first, IntFunction<Figures> figures, IntFunction<Standing> standings) {
    List<Result.Ranked> rows = new ArrayList<>();
    for (int point = 0; point < candidates.size(); point++) {
      if (point != first) {
        rows.add(row(point, figures.apply(point), standings.apply(point)));
      }
    }
    rows.sort(
        Comparator.comparing((Result.Ranked it) -> it.mean() == null || it.failed() >= it.samples())
            .thenComparing(it -> it.mean() == null)
            .thenComparing(Result.Ranked::missesLimit)
            .thenComparingDouble(
                it -> Objects.requireNonNullElse(it.behind().mean(), Double.MAX_VALUE)));
    Standing ahead = new Standing(NONE, rows.stream().allMatch(Result.Ranked::settled), null);
    rows.add(0, row(first, figures.apply(first), ahead));
    return rows;
  }

  private Result.Ranked row(int point, Figures figures, Standing standing) {
    Result.Estimate mean = figures.mean;
    CandidatePoint candidate = candidates.get(point);
    String error = race.error(point).isEmpty() ? NO_VALUE : race.error(point);
    return new Result.Ranked(
        candidate.name(),
        new Params(fields, candidate.values()).toMap(),
        mean.mean(),
        mean.low(),
        mean.high(),
        mean.samples(),
        figures.failed,
        figures.missesLimit,
        standing.behind,
        standing.settled,
        standing.settled ? null : standing.moreSamples,
        figures.failed == 0 ? null : error);
  }

  private Figures measuredFigures(Result.Point point) {
    boolean misses = false;
    for (OutputConstraint limit : limits) {
      Double mean = Objects.requireNonNull(point.outputs().get(limit.output())).mean();
      misses |= mean != null && limit.excess(mean) > 0;
    }
    return new Figures(
        new Result.Estimate(point.mean(), point.low(), point.high(), point.samples()),
        point.failed(),
        misses);
  }

  private Figures racedFigures(Summary summary) {
    return new Figures(
        racedMean(summary),
        summary.failures(),
        summary.further().stream().anyMatch(it -> it.values().mean() > 0));
  }

  private Result.Estimate racedMean(Summary summary) {
    double mean = outputs.signed(summary.mean());
    double halfWidth = EACH.halfWidthOfMean(Difference.of(summary.values(), 0));
    Range range = outputs.range(outputs.objective());
    return new Result.Estimate(
        orNull(mean),
        orNull(range == null ? mean - halfWidth : Math.max(range.low(), mean - halfWidth)),
        orNull(range == null ? mean + halfWidth : Math.min(range.high(), mean + halfWidth)),
        summary.values().count());
  }

  private Standing racedStanding(Selection selection, int point, int first) {
    Difference own = selection.behindWinner(point);
    boolean upset = first != selection.winner();
    Difference behind = upset ? own.minus(selection.behindWinner(first)) : own;
    double halfWidth = EACH.halfWidth(behind);
    double strict = selection.boundaries().halfWidth(behind);
    double gap = behind.mean() + race.tolerance();
    return new Standing(
        new Result.Distance(
            orNull(behind.mean()),
            orNull(behind.mean() - halfWidth),
            orNull(behind.mean() + halfWidth)),
        !upset && (selection.wasRuledOut(point) || behind.mean() > strict),
        selection.boundaries().moreSamples(behind, gap));
  }

  private Standing measuredStanding(Result.@Nullable Gain gain, Result.Point point) {
    if (gain == null || gain.low() == null) {
      return new Standing(
          new Result.Distance(null, null, null), point.samples() == 0 && point.failed() > 0, null);
    }
    double gap = gain.mean() + race.tolerance();
    double ratio = (gain.mean() - gain.low()) / gap;
    return new Standing(
        new Result.Distance(gain.mean(), gain.low(), gain.high()),
        gain.low() + race.tolerance() > 0,
        gap > 0
            ? Math.max(1, (long) Math.ceil((double) point.samples() * (ratio * ratio - 1)))
            : null);
  }

  private static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
