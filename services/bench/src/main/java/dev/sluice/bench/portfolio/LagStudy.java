package dev.sluice.bench.portfolio;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** INOPA from its printed schedule to our default, on the sphere with additive noise. */
final class LagStudy {
  private record Setting(String lag, double samples, boolean memory) {}

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting("printed", 2.2, false),
          new Setting("printed", 2.7, true),
          new Setting("0.5", 2.2, false),
          new Setting("0.75", 2.2, false),
          new Setting("0.75", 2.7, false),
          new Setting("0.75", 2.2, true),
          new Setting("0.75", 2.7, true),
          new Setting("none", 2.7, true));

  private LagStudy() {}

  static void run(Lab lab) {
    int runs = lab.sizes().runs(50, 1);
    long budget = lab.sizes().count("budget", 1_000_000, 20_000);
    List<Sphere> spheres = Sphere.selected(lab.sizes(), List.of(0));
    List<String> columns = new ArrayList<>(List.of("lag", "samples", "memory"));
    spheres.forEach(each -> columns.add("d = " + each.d()));
    Table table = new Table(columns);
    for (Setting setting : SETTINGS) {
      Map<String, Object> options =
          Map.of("lag", setting.lag(), "samples", setting.samples(), "memory", setting.memory());
      Contender inopa =
          Contender.portfolio("lag " + setting.lag(), "inopa", Contender.DIFFERENT, options);
      List<Object> row =
          new ArrayList<>(List.of(setting.lag(), setting.samples(), setting.memory()));
      for (Sphere sphere : spheres) {
        double[] slopes = Sphere.slopes(sphere.traces(lab, inopa, runs, budget));
        double error = Statistics.standardError(slopes);
        row.add(Statistics.fixed(Statistics.mean(slopes), 2) + " ± " + Statistics.fixed(error, 2));
      }
      table.addRow(row);
    }
    lab.note("INOPA's mean slope in " + runs + " runs, and its standard error.");
    lab.show("portfolio-lag", table);
  }
}
