package dev.sluice.bench.liu;

import static java.util.Objects.requireNonNull;

import dev.sluice.bench.Lab;
import dev.sluice.bench.SolverRun;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.bench.Trace;
import dev.sluice.bench.plot.Figure;
import dev.sluice.bench.plot.Panel;
import dev.sluice.bench.plot.Scale;
import dev.sluice.bench.plot.Series;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Figure 2 of Liu and Teytaud 2019: the default rule, its ablations and its rivals. */
final class NoiseModels {
  private record Entrant(String name, String solver, Map<String, ?> options) {}

  private static final List<Entrant> ENTRANTS =
      List.of(
          rule("Eq. 10", "default"),
          new Entrant("TBPSA", "tbpsa", Map.of()),
          new Entrant("NaiveTBPSA", "tbpsa", Map.of("naive", true)),
          new Entrant("SPSA", "spsa", Map.of()),
          rule("O101", "exponential"),
          rule("n", Map.of("rule", "polynomial", "zeta", 1)),
          rule("√n", Map.of("rule", "polynomial", "zeta", 0.5)),
          rule("√√n", Map.of("rule", "polynomial", "zeta", 0.25)),
          rule("√(nd)", Map.of("rule", "polynomial", "zeta", 0.5, "kappa", -1)),
          rule("√(n/d)", ExponentialFactor.EQ_11));

  private NoiseModels() {}

  /** Returns each setting's median regrets, by entrant. */
  static Map<String, Map<String, Double>> run(Lab lab) {
    int runs = lab.sizes().runs(11, 3);
    long budget = lab.sizes().count("budget", 100_000, 10_000);
    Table table =
        new Table(
            Stream.concat(Stream.of("setting"), ENTRANTS.stream().map(Entrant::name)).toList());
    Map<String, Map<String, Double>> medians = new LinkedHashMap<>();
    for (int d : lab.sizes().select("d", List.of(2, 20), List.of(2))) {
      List<Panel> panels = new ArrayList<>();
      for (String kind : List.of("symmetric", "asymmetric")) {
        for (int level : List.of(1, 10, 100)) {
          String setting = "d = " + d + ", " + kind + ", S = " + level;
          Model model = BuiltIns.create("sphere", Map.of("noiseModel", kind, "noise", level), d);
          Map<String, Double> row = new LinkedHashMap<>();
          List<Series> curves = new ArrayList<>();
          for (Entrant entrant : ENTRANTS) {
            List<Trace> traces =
                lab.repeat(
                    setting + ", " + entrant.name(),
                    runs,
                    seed ->
                        SolverRun.of(
                                entrant.solver(),
                                entrant.options(),
                                SolverRun.fromUnitSphere(d, seed),
                                model)
                            .trace(budget));
            row.put(entrant.name(), Statistics.median(Statistics.of(traces, Trace::last)));
            curves.add(Trace.median(entrant.name(), traces));
          }
          medians.put(setting, row);
          table.addRow(Stream.<Object>concat(Stream.of(setting), row.values().stream()).toList());
          panels.add(
              new Panel(
                  setting, Scale.log("evaluations"), Scale.log("regret").within(0, 1e6), curves));
        }
      }
      lab.plot(
          "liu-figure2-d" + d,
          new Figure("The sphere under two noise models: median of " + runs + " runs", 3, panels));
    }
    lab.show("liu-figure2", table);
    lab.note(
        "Median regret after %s evaluations. Paper: TBPSA wins at moderate symmetric noise, and Eq. 10"
                .formatted(Statistics.compact(budget))
            + " at strong or asymmetric noise. Ours: Eq. 10 beats TBPSA in %s of %s settings."
                .formatted(
                    medians.values().stream().filter(NoiseModels::ruleBeatsTbpsa).count(),
                    medians.size()));
    return medians;
  }

  private static boolean ruleBeatsTbpsa(Map<String, Double> row) {
    return requireNonNull(row.get("Eq. 10")) < requireNonNull(row.get("TBPSA"));
  }

  private static Entrant rule(String name, Object resampling) {
    return new Entrant(name, "one-plus-one", Map.of("resampling", resampling));
  }
}
