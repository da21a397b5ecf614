package dev.sluice.bench.liu;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.bench.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tables III and IV of Liu and Teytaud 2019. */
final class SlopeTables {
  private static final List<Long> BUDGETS = List.of(500_000L, 10_000_000L, 1_000_000_000L);

  /** Table IV, by budget, noise level and dimension. */
  private static final double[][][] TABLE_IV = {
    {
      {-1.4538, -1.3570, -1.2895, -1.1906, -1.1034, -0.9973},
      {-0.6434, -0.5677, -0.4641, -0.3769, -0.3006, -0.2251},
      {-0.4142, -0.3220, -0.2531, -0.1492, -0.0942, -0.0048}
    },
    {
      {-1.3354, -1.2136, -1.1581, -1.0792, -1.0215, -0.9474},
      {-0.6164, -0.5269, -0.4750, -0.4170, -0.3419, -0.2750},
      {-0.4558, -0.3569, -0.2956, -0.2217, -0.1596, -0.0919}
    },
    {
      {-1.1406, -1.0619, -1.0072, -0.9483, -0.8955, -0.8499},
      {-0.6206, -0.5433, -0.4817, -0.4329, -0.3748, -0.3299},
      {-0.4443, -0.3936, -0.3417, -0.2950, -0.2353, -0.1828}
    }
  };

  private record Starred(String name, double zeta, double kappa, double rho, double... slopes) {}

  private static final List<Starred> TABLE_III =
      List.of(
          new Starred(
              "tuned on T1",
              1.1717,
              1.0440,
              0.4570,
              -1.1342,
              -0.3192,
              -0.1071,
              -0.7250,
              -0.6178,
              -0.2050,
              -0.5141),
          new Starred(
              "tuned on T4",
              1.1323,
              0.9990,
              0.6638,
              -1.1426,
              -0.3226,
              -0.0941,
              -0.7378,
              -0.6206,
              -0.2082,
              -0.5189));

  private SlopeTables() {}

  /** Returns the largest difference from the paper. */
  static double tableIv(Lab lab) {
    int runs = lab.sizes().runs(51, 11);
    List<String> names = BUDGETS.stream().map(Statistics::compact).toList();
    List<String> chosen = lab.sizes().select("budget", names, names.subList(0, 1));
    Table table =
        new Table("evaluations", "noise", "d", "paper", "ours", "deviation", "difference");
    List<String> summaries = new ArrayList<>();
    double largest = 0;
    for (String budget : chosen) {
      double difference = column(lab, table, names.indexOf(budget), runs);
      summaries.add(Statistics.fixed(difference, 3) + " at " + budget);
      largest = Math.max(largest, difference);
    }
    lab.show("liu-table4", table);
    lab.note(
        "Mean slope of "
            + runs
            + " runs. Largest difference: "
            + String.join(", ", summaries)
            + ".");
    return largest;
  }

  private static double column(Lab lab, Table table, int column, int runs) {
    long budget = BUDGETS.get(column);
    double largest = 0;
    for (double noise : TestCase.NOISES) {
      for (int d : TestCase.DIMENSIONS) {
        String label =
            "%s evaluations, noise %s, d = %s"
                .formatted(Statistics.compact(budget), Statistics.compact(noise), d);
        double[] slopes =
            Statistics.of(
                lab.repeat(label, runs, seed -> TestCase.run("default", noise, d, budget, seed)),
                Trace::slope);
        double paper =
            TABLE_IV[column][TestCase.NOISES.indexOf(noise)][TestCase.DIMENSIONS.indexOf(d)];
        double ours = Statistics.mean(slopes);
        largest = Math.max(largest, Math.abs(ours - paper));
        table.add(
            (double) budget,
            noise,
            d,
            Statistics.fixed(paper, 3),
            Statistics.fixed(ours, 3),
            Statistics.fixed(Statistics.deviation(slopes), 3),
            Statistics.fixed(ours - paper, 3));
      }
    }
    return largest;
  }

  /** Returns the largest difference from the paper. */
  static double tableIii(Lab lab) {
    int runs = lab.sizes().runs(11, 3);
    Table table = new Table("rule", "case", "paper", "ours", "difference");
    double largest = 0;
    for (Starred row : TABLE_III) {
      Object rule =
          Map.of("rule", "combined", "zeta", row.zeta(), "kappa", row.kappa(), "rho", row.rho());
      List<Double> byNoise = new ArrayList<>();
      for (double noise : TestCase.NOISES) {
        List<Double> samples =
            lab.repeat(
                row.name(), runs, seed -> TestCase.objective(rule, noise, TestCase.BUDGET, seed));
        byNoise.add(Statistics.mean(Statistics.of(samples, sample -> sample)));
      }
      for (TestCase testCase : TestCase.values()) {
        double paper = row.slopes()[List.of(TestCase.values()).indexOf(testCase)];
        double ours =
            Statistics.mean(
                Statistics.of(
                    testCase.noises(), noise -> byNoise.get(TestCase.NOISES.indexOf(noise))));
        largest = Math.max(largest, Math.abs(ours - paper));
        table.add(
            row.name(),
            testCase,
            Statistics.fixed(paper, 3),
            Statistics.fixed(ours, 3),
            Statistics.fixed(ours - paper, 3));
      }
    }
    lab.show("liu-table3", table);
    lab.note(
        "Mean of " + runs + " trials. Largest difference: " + Statistics.fixed(largest, 3) + ".");
    return largest;
  }
}
