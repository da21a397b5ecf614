package dev.sluice.bench.cma;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Sizes;
import dev.sluice.bench.SolverRun;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.bench.plot.Figure;
import dev.sluice.bench.plot.Panel;
import dev.sluice.bench.plot.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Dinu 2024, Figure 1: the final regret over ten functions and three levels of noise. */
final class Precision {
  static final List<String> SOLVERS = List.of("ar-cma-es", "uh-cma-es", "three-stage-cma-es");

  private record Run(ThesisFunction function, int noiseVariance, long seed) {}

  private Precision() {}

  static void run(Lab lab) {
    Sizes sizes = lab.sizes();
    List<Run> runs = new ArrayList<>();
    for (ThesisFunction function : ThesisFunction.values()) {
      for (int variance : sizes.select("variance", List.of(1, 10, 100), List.of(1))) {
        lab.seeds(sizes.runs(5, 1)).forEach(seed -> runs.add(new Run(function, variance, seed)));
      }
    }
    Table medians =
        new Table(
            Stream.concat(
                    Stream.of("d", "budget"),
                    Stream.concat(
                        SOLVERS.stream(), Stream.of("AR beats UH", "AR beats three-stage")))
                .toList());
    Table all = new Table("d", "budget", "solver", "function", "noise variance", "seed", "regret");
    List<Panel> panels = new ArrayList<>();
    for (int d : sizes.select("d", List.of(10, 20), List.of(10))) {
      for (String budget : ThesisFunction.budgets(sizes)) {
        String title = "d = " + d + ", " + budget + " evaluations";
        List<double[]> regrets = new ArrayList<>();
        List<Series> curves = new ArrayList<>();
        for (String solver : SOLVERS) {
          List<Double> found =
              lab.map(title + ", " + solver, runs, run -> regret(solver, run, d, budget));
          for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            all.add(
                d, budget, solver, run.function(), run.noiseVariance(), run.seed(), found.get(i));
          }
          regrets.add(Statistics.of(found, Double::doubleValue));
          curves.add(Series.ecdf(solver, regrets.get(curves.size())));
        }
        List<Object> row = new ArrayList<>(List.of(d, budget));
        regrets.forEach(each -> row.add(Statistics.median(each)));
        regrets.stream().skip(1).forEach(other -> row.add(wins(regrets.get(0), other)));
        medians.addRow(row);
        panels.add(Panel.ecdf(title, "final regret", curves));
      }
    }
    lab.note("Median final regret. The thesis's order is AR, UH, three-stage, best first.");
    lab.show("dinu-ecdf", medians);
    lab.save("dinu-ecdf-runs", all);
    lab.plot(
        "dinu-ecdf",
        new Figure(
            "Final regret on the ten functions of Dinu 2024", Math.min(3, panels.size()), panels));
  }

  private static double regret(String solver, Run run, int d, String budget) {
    SolverRun trial = run.function().trial(solver, Map.of(), d, run.noiseVariance(), run.seed());
    return trial.trace((long) Double.parseDouble(budget)).last();
  }

  private static String wins(double[] ours, double[] theirs) {
    return IntStream.range(0, ours.length).filter(i -> ours[i] < theirs[i]).count()
        + " of "
        + ours.length;
  }
}
