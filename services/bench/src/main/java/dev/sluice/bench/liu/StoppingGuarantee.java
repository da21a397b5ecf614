package dev.sluice.bench.liu;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Sampler;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.resampling.Contest;
import dev.sluice.optimizer.resampling.Resampling;
import dev.sluice.simulators.BuiltIns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How early, and how safely, Bernstein stopping tells two close points apart. */
final class StoppingGuarantee {
  static final double DELTA = 0.05;
  private static final long CAP = 1_000_000;

  /** Of the contests at one gap, how many ended early, and how many of those chose wrongly. */
  record Outcome(double gap, int runs, long stopped, long wrong, double medianSamples) {}

  private record Decision(long samples, boolean wrong) {}

  private StoppingGuarantee() {}

  static List<Outcome> run(Lab lab) {
    int runs = lab.sizes().runs(10_000, 1000);
    Table table =
        new Table(
            "gap in deviations",
            "runs",
            "stopped early",
            "of those, wrong",
            "median samples per point");
    List<Outcome> outcomes = new ArrayList<>();
    for (double gap : List.of(1.0, 0.1, 0.01, 0.0)) {
      List<Decision> all = lab.repeat("gap " + gap, runs, seed -> decide(gap, seed));
      List<Decision> early = all.stream().filter(each -> each.samples() < CAP).toList();
      Outcome outcome =
          new Outcome(
              gap,
              runs,
              early.size(),
              early.stream().filter(Decision::wrong).count(),
              Statistics.median(Statistics.of(all, Decision::samples)));
      outcomes.add(outcome);
      table.add(gap, runs, outcome.stopped(), outcome.wrong(), outcome.medianSamples());
    }
    lab.show("bernstein-stopping", table);
    lab.note(
        "The cap is 1e6 samples per point. Theory: at most "
            + DELTA
            + " of the runs stop wrongly.");
    return outcomes;
  }

  private static Decision decide(double gap, long seed) {
    Resampling resampling =
        Resampling.option("")
            .parser()
            .apply(Map.of("count", CAP, "stopping", "bernstein", "delta", DELTA));
    Contest contest = new Contest(resampling, Problem.of(Box.unbounded(new double[1]), seed));
    Sampler sampler = new Sampler(BuiltIns.create("sphere", Map.of("power", 1), 1), seed);
    contest.begin(List.of(new double[] {0}, new double[] {gap}), 1, 0, 1);
    Optional<List<Summary>> totals = Optional.empty();
    while (totals.isEmpty()) {
      totals = contest.tell(sampler.apply(contest.ask(Solver.UNLIMITED).orElseThrow()));
    }
    Summary better = totals.get().get(0);
    // Between equal points, any early verdict is wrong.
    return new Decision(better.samples(), gap == 0 || Ranking.beats(totals.get().get(1), better));
  }
}
