package dev.sluice.bench.gauntlet;

import dev.sluice.bench.Experiment;
import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;

/** Scores {@code auto} on a suite against the best of the peers' recorded runs, cell by cell. */
final class Comparison {
  /** A ratio counts as at most this, or its inverse, so that no one cell decides the score. */
  private static final double MOST_RATIO = 100;

  private Comparison() {}

  private record Cell(SuiteProblem contest, long budget) {}

  static Experiment of(String name, String summary, String suite, List<Long> budgets) {
    return Experiment.of(
        name,
        summary,
        lab -> run(lab, name, suite, budgets),
        "runs",
        "problems",
        "budgets",
        "parallelism");
  }

  private static void run(Lab lab, String name, String suite, List<Long> budgets) {
    List<SuiteProblem> contests = SuiteProblem.suite(suite);
    List<String> names =
        lab.sizes().select("problems", contests.stream().map(SuiteProblem::name).toList());
    List<Long> chosen =
        lab.sizes().select("budgets", lab.sizes().quick() ? budgets.subList(0, 1) : budgets);
    List<Cell> cells =
        contests.stream()
            .filter(contest -> names.contains(contest.name()))
            .flatMap(contest -> chosen.stream().map(budget -> new Cell(contest, budget)))
            .toList();
    List<Long> seeds = lab.seeds(lab.sizes().runs(11, 1));
    for (int parallelism :
        lab.sizes().select("parallelism", List.of(1, Study.DEFAULT_PARALLELISM))) {
      Entrant entrant = new Entrant(parallelism);
      List<Double> regrets =
          lab.map(
              suite,
              cells,
              cell ->
                  Statistics.median(
                      Statistics.of(
                          seeds, seed -> entrant.regret(cell.contest, cell.budget, seed))));
      report(lab, name + "-parallelism-" + parallelism, cells, regrets);
    }
  }

  /** The geometric mean of the ratios. Below 1 beats an oracle that picks each cell's best peer. */
  static double score(double[] ratios) {
    return StatUtils.geometricMean(
        Arrays.stream(ratios)
            .map(ratio -> Math.max(1 / MOST_RATIO, Math.min(MOST_RATIO, ratio)))
            .toArray());
  }

  private static void report(Lab lab, String name, List<Cell> cells, List<Double> regrets) {
    Table table = new Table("problem", "budget", "regret", "best peer", "its regret", "ratio");
    double[] ratios = new double[cells.size()];
    for (int i = 0; i < ratios.length; i++) {
      Cell cell = cells.get(i);
      Map.Entry<String, Double> peer = cell.contest.bestPeer(cell.budget);
      ratios[i] = regrets.get(i) / peer.getValue();
      table.add(
          cell.contest.name(),
          cell.budget,
          Statistics.compact(regrets.get(i)),
          peer.getKey(),
          Statistics.compact(peer.getValue()),
          Statistics.compact(ratios[i]));
    }
    lab.show(name, table);
    lab.note(
        "%s: score %s, best or level in %s of %s cells, worst ratio %s"
            .formatted(
                name,
                Statistics.fixed(score(ratios), 3),
                Arrays.stream(ratios).filter(ratio -> ratio <= 1).count(),
                ratios.length,
                Statistics.compact(StatUtils.max(ratios))));
  }
}
