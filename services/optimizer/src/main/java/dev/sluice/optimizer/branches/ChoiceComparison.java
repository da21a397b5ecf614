package dev.sluice.optimizer.branches;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.selection.Difference;
import dev.sluice.optimizer.selection.Selection;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Ranks a few points. A {@link Selection} does it by their means. Under limits on outputs no mean
 * rules a point out, so all get one equal round, and those that break a limit come last.
 */
final class ChoiceComparison implements Persistent {
  private static final long MOST_REPLICATES = 4096;

  /** A miss within this many standard errors is left to its price. */
  private static final double PRICED_ERRORS = 4;

  private final int limits;
  private final Selection selection;
  private final List<Summary> round = new ArrayList<>();
  private double[][] prices = {};
  private long replicates;
  private boolean waiting;

  ChoiceComparison(Problem problem) {
    limits = problem.criteria().limits();
    selection = new Selection(problem, Selection.Rules.EVEN);
  }

  void begin(List<double[]> points, long budget) {
    selection.begin(points, Math.max(points.size(), budget));
    replicates = Math.max(1, Math.min(MOST_REPLICATES, budget / points.size()));
    round.clear();
    prices = new double[points.size()][limits];
  }

  /**
   * Takes each point's {@link Solver#prices}. A point held back by a limit is then judged by the
   * cost it would have right at that limit. All use the median price, so that common noise cancels.
   */
  void price(List<double[]> own) {
    for (int limit = 0; limit < limits; limit++) {
      int at = limit;
      int[] held =
          IntStream.range(0, own.size())
              .filter(it -> own.get(it).length > at && own.get(it)[at] > 0)
              .toArray();
      double[] sorted = Arrays.stream(held).mapToDouble(it -> own.get(it)[at]).sorted().toArray();
      for (int point : held) {
        prices[point][limit] = sorted[(sorted.length - 1) / 2];
      }
    }
  }

  private Summary priced(int point) {
    Summary it = round.get(point);
    double mean = it.mean();
    for (int limit = 0; limit < limits; limit++) {
      mean +=
          prices[point][limit] > 0
              ? prices[point][limit] * it.criterion(1 + limit).values().mean()
              : 0;
    }
    return new Summary(
        new Moments(it.values().count(), mean, it.values().squares()),
        it.failures(),
        Moments.EMPTY);
  }

  Optional<Batch> ask(long evaluationsLeft) {
    if (limits == 0) {
      return selection.ask(evaluationsLeft);
    }
    long affordable = Math.min(replicates, evaluationsLeft / selection.size());
    if (waiting || isOver() || affordable < 1) {
      return Optional.empty();
    }
    waiting = true;
    return Optional.of(
        Batch.comparing(
            IntStream.range(0, selection.size()).mapToObj(selection::point).toList(), affordable));
  }

  void tell(Batch batch, List<Summary> summaries) {
    if (limits == 0) {
      selection.tell(batch, summaries);
    } else {
      round.addAll(summaries);
      waiting = false;
    }
  }

  boolean isOver() {
    return limits == 0 ? selection.isOver() : !round.isEmpty();
  }

  /** The points' indices, best first. */
  List<Integer> ranking() {
    return limits == 0
        ? selection.ranking()
        : Arrays.stream(
                Ranking.bestFirst(IntStream.range(0, round.size()).mapToObj(this::priced).toList()))
            .boxed()
            .sorted(Comparator.comparingDouble(this::violation))
            .toList();
  }

  double[] point(int point) {
    return selection.point(point);
  }

  Summary summary(int point) {
    return limits == 0 ? selection.summary(point) : round.get(point);
  }

  /** Whether the winner leads this point by so many standard errors, if these are known. */
  boolean trails(int point, double errors) {
    int winner = ranking().get(0);
    if (winner == point || (limits > 0 && violation(point) > violation(winner))) {
      return winner != point;
    }
    double gap = summary(point).mean() - summary(winner).mean();
    double error =
        StrictMath.hypot(
            summary(point).values().standardError(), summary(winner).values().standardError());
    if (limits == 0 && selection.remaining().contains(point)) {
      Difference behind = selection.behind(point);
      gap = behind.mean();
      error = behind.standardError();
    } else if (limits == 0 && selection.isSettled()) {
      return true;
    }
    // It is ranked lower, so with a better mean it must fail markedly more.
    return gap != 0 && !(gap > 0 && gap <= errors * error);
  }

  /** Each limit's excess beyond one standard error, as a share of the points' largest, summed. */
  private double violation(int point) {
    double sum = 0;
    for (int limit = 1; limit <= limits; limit++) {
      int criterion = limit;
      double largest =
          round.stream()
              .mapToDouble(each -> excess(each, criterion, 1))
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      double own =
          excess(round.get(point), criterion, prices[point][limit - 1] > 0 ? PRICED_ERRORS : 1);
      sum += own == 0 ? 0 : own / largest;
    }
    return sum;
  }

  private static double excess(Summary summary, int criterion, double errors) {
    Moments values = summary.criterion(criterion).values();
    return values.count() == 0
        ? Double.POSITIVE_INFINITY
        : Math.max(0, values.mean() - (values.count() < 2 ? 0 : errors * values.standardError()));
  }

  @Override
  public void persist(Archive archive) {
    selection.persist(archive);
    archive.each(round, () -> Summary.EMPTY, each -> each.persisted(archive));
    prices = archive.matrix(prices);
    replicates = archive.whole(replicates);
    waiting = archive.flag(waiting);
  }
}
