package dev.sluice.bench.gauntlet;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.bench.plot.Figure;
import dev.sluice.bench.plot.Panel;
import dev.sluice.bench.plot.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** How fast the regret falls with the budget. */
final class Convergence {
  private static final SuiteProblem SPHERE =
      new SuiteProblem(
          "sphere-5",
          5,
          -5,
          5,
          0,
          new PlacedShape(
              SuiteShapes.named("sphere"), new double[] {2, -1, 3, -2, 1.5}, null, "gaussian", 1),
          Map.of());

  private Convergence() {}

  /** Under additive noise, no method's slope can be steeper than −1. */
  static void rate(Lab lab) {
    long most = lab.sizes().count("budget", 10_000_000, 10_000);
    List<Long> budgets =
        List.of(Math.max(1, most / 1000), Math.max(1, most / 100), Math.max(1, most / 10), most);
    Series curve = curve(lab, SPHERE, budgets, lab.sizes().runs(11, 1));
    SimpleRegression line = new SimpleRegression();
    Table table = new Table("budget", "median regret");
    for (Series.Point point : curve.points()) {
      line.addData(StrictMath.log(point.x()), StrictMath.log(point.y()));
      table.add(Statistics.compact(point.x()), Statistics.compact(point.y()));
    }
    lab.show("auto-rate", table);
    lab.note("slope of log regret against log budget: " + Statistics.fixed(line.getSlope(), 2));
  }

  /** Each gauntlet problem's curve, beside that of an oracle that picks each budget's best peer. */
  static void plot(Lab lab) {
    List<Long> budgets =
        lab.sizes().quick() ? List.of(100L, 300L) : List.of(100L, 300L, 1000L, 3000L, 10_000L);
    List<Panel> panels = new ArrayList<>();
    for (SuiteProblem contest : SuiteProblem.suite("gauntlet")) {
      List<Series.Point> peers =
          contest.peers().keySet().stream()
              .map(budget -> new Series.Point((double) budget, contest.bestPeer(budget).getValue()))
              .toList();
      panels.add(
          Panel.regret(
              contest.name(),
              List.of(
                  curve(lab, contest, budgets, lab.sizes().runs(5, 1)),
                  new Series("best peer", peers))));
    }
    lab.plot("gauntlet", new Figure("Median regret, with auto's quartiles", 3, panels));
  }

  private static Series curve(Lab lab, SuiteProblem contest, List<Long> budgets, int runs) {
    List<Series.Point> points = new ArrayList<>();
    for (long budget : budgets) {
      double[] regrets =
          Statistics.of(
              lab.repeat(
                  contest.name(), runs, seed -> new Entrant(1).regret(contest, budget, seed)),
              each -> each);
      points.add(
          new Series.Point(
              (double) budget,
              Statistics.median(regrets),
              Statistics.quantile(regrets, 0.25),
              Statistics.quantile(regrets, 0.75)));
    }
    return new Series("auto", points);
  }
}
