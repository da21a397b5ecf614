package dev.sluice.bench.portfolio;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.bench.Trace;
import dev.sluice.bench.plot.Figure;
import dev.sluice.bench.plot.Panel;
import dev.sluice.bench.plot.Scale;
import dev.sluice.bench.plot.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tables 1, 2 and 4: the slopes of solvers and portfolios on the noisy sphere. */
final class SphereTables {
  /** A regret this many times the start's counts as divergence. */
  private static final double DIVERGED = 1e6;

  private SphereTables() {}

  static void run(Lab lab, String name, List<Contender> contenders, double[][] published) {
    int runs = lab.sizes().runs(50, 1);
    long budget = lab.sizes().count("budget", 1_000_000, 20_000);
    List<Sphere> spheres = Sphere.selected(lab.sizes(), List.of(0, 1, 2));
    Table all = new Table("d", "z", "solver", "mean slope", "standard error", "median", "diverged");
    Map<String, List<String>> rows = new LinkedHashMap<>();
    List<Panel> panels = new ArrayList<>();
    for (Sphere sphere : spheres) {
      List<Series> curves = new ArrayList<>();
      for (int row = 0; row < contenders.size(); row++) {
        String label = contenders.get(row).label();
        List<Trace> traces = sphere.traces(lab, contenders.get(row), runs, budget);
        double[] slopes = Sphere.slopes(traces);
        long diverged = traces.stream().filter(trace -> !(trace.last() < DIVERGED)).count();
        double mean = Statistics.mean(slopes);
        all.add(
            sphere.d(),
            sphere.z(),
            label,
            mean,
            Statistics.standardError(slopes),
            Statistics.median(slopes),
            diverged);
        String ours = diverged == 0 ? Statistics.fixed(mean, 2) : diverged + " diverge";
        rows.computeIfAbsent(label, key -> new ArrayList<>(List.of(key)))
            .add(Published.beside(ours, published[Sphere.ALL.indexOf(sphere)], row));
        if (!label.contains("+S") && !label.contains("NL")) {
          curves.add(Trace.quartiles(label, traces));
        }
      }
      panels.add(
          new Panel(
              sphere.toString(),
              Scale.log("evaluations"),
              Scale.log("regret").within(1e-20, 1e4),
              curves));
    }
    Table table =
        new Table(
            Stream.concat(Stream.of("solver"), spheres.stream().map(Sphere::toString)).toList());
    rows.values().forEach(table::addRow);
    lab.note("Mean slope of " + runs + " runs, and the paper's in brackets.");
    lab.show(name, table);
    lab.save(name + "-slopes", all);
    lab.plot(
        name, new Figure("Portfolios on the noisy sphere", Math.min(3, panels.size()), panels));
  }
}
