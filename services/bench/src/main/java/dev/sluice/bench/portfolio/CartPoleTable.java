package dev.sluice.bench.portfolio;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Table 3: the slopes on the cart-pole, whose regret is the mean cost of fresh episodes. */
final class CartPoleTable {
  private static final List<Integer> NEURONS = List.of(2, 4, 6, 8);
  private static final int EPISODES = 1000;

  private CartPoleTable() {}

  static void run(Lab lab, List<Contender> contenders) {
    int runs = lab.sizes().runs(21, 1);
    long budget = lab.sizes().count("budget", 10_000, 2000);
    List<Integer> sizes = lab.sizes().select("neurons", NEURONS, List.of(2));
    Table table =
        new Table(
            Stream.concat(Stream.of("solver"), sizes.stream().map(n -> n + " neurons")).toList());
    Table all = new Table("solver", "neurons", "mean slope", "standard error", "median cost");
    for (int row = 0; row < contenders.size(); row++) {
      Contender contender = contenders.get(row);
      List<String> cells = new ArrayList<>(List.of(contender.label()));
      for (int neurons : sizes) {
        double[] costs = costs(lab, contender, neurons, runs, budget);
        double[] slopes =
            Arrays.stream(costs).map(cost -> Statistics.slope(cost, budget)).toArray();
        double mean = Statistics.mean(slopes);
        all.add(
            contender.label(),
            neurons,
            mean,
            Statistics.standardError(slopes),
            Statistics.median(costs));
        cells.add(
            Published.beside(
                Statistics.fixed(mean, 2), Published.CART_POLE[NEURONS.indexOf(neurons)], row));
      }
      table.addRow(cells);
    }
    lab.note("Mean slope of " + runs + " runs, and the paper's in brackets.");
    lab.show("portfolio-table-3", table);
    lab.save("portfolio-table-3-slopes", all);
  }

  static double[] costs(Lab lab, Contender contender, int neurons, int runs, long budget) {
    int weights = 6 * neurons + 1;
    Model model = BuiltIns.create("cartpole", Map.of("neurons", neurons), weights);
    List<Double> costs =
        lab.repeat(
            neurons + " neurons, " + contender.label(),
            runs,
            seed ->
                model
                    .draw(contender.trial(model, weights, seed).run(budget), EPISODES, seed)
                    .mean());
    // A policy that never fell has no logarithm; it gets half a fall.
    return Statistics.of(costs, cost -> Math.max(cost, 0.5 / EPISODES));
  }
}
