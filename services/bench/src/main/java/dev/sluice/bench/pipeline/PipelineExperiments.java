package dev.sluice.bench.pipeline;

import dev.sluice.bench.Experiment;
import dev.sluice.bench.Lab;
import dev.sluice.bench.Table;
import dev.sluice.engine.AskTell;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.List;

/** The measurements of the engine and its transports. */
public final class PipelineExperiments {
  private PipelineExperiments() {}

  public static List<Experiment> all() {
    return List.of(
        Experiment.of(
            "pipeline",
            "Busy workers, rate and round trip through Kafka, beside their baselines",
            PipelineExperiments::pipeline,
            "runs",
            "parts",
            "requests",
            "trips",
            "evaluations-16",
            "evaluations-64"),
        Experiment.of(
            "fleet",
            "Up to 10,000 workers in virtual time, and what parallelism costs in regret",
            FleetExperiment::run,
            "runs",
            "workers"),
        Experiment.of(
            "policy-fleet",
            "Busy workers in a policy search with uneven episodes, in virtual time",
            PolicyFleet::run,
            "runs",
            "evaluations"),
        Experiment.of(
            "many-parameters",
            "auto on a noisy sphere of 1,000 parameters",
            PipelineExperiments::manyParameters,
            "evaluations"));
  }

  private static void pipeline(Lab lab) {
    List<String> parts =
        lab.sizes().select("parts", List.of("rate", "round-trip", "busy-16", "busy-64"));
    for (String part : parts) {
      switch (part) {
        case "rate" -> Speed.rate(lab);
        case "round-trip" -> Speed.roundTrip(lab);
        case "busy-16" -> Busy.measure(lab, 16, lab.sizes().count("evaluations-16", 6_000, 600));
        default -> Busy.measure(lab, 64, lab.sizes().count("evaluations-64", 50_000, 2_000));
      }
    }
  }

  private static void manyParameters(Lab lab) {
    long evaluations = lab.sizes().count("evaluations", 1_000_000, 5_000);
    Timeline simulator = new Timeline();
    long started = System.nanoTime();
    Result result =
        AskTell.run(
            SphereStudy.of(
                1000, "auto", evaluations, Study.DEFAULT_PARALLELISM, lab.seeds(1).get(0)),
            (params, seed) -> {
              long entered = System.nanoTime();
              double value = SphereStudy.sample(params, seed);
              simulator.add(entered, System.nanoTime());
              return value;
            });
    double seconds = (double) (System.nanoTime() - started) / 1e9 - simulator.busySeconds();
    Table table =
        new Table(
            "evaluations", "start's regret", "regret", "cut by", "Sluice's ms per evaluation");
    double regret = SphereStudy.regret(result.recommendation());
    table.add(
        result.evaluations(),
        SphereStudy.regret(result.start()),
        regret,
        SphereStudy.regret(result.start()) / regret,
        1e3 * seconds / (double) result.evaluations());
    lab.show("many-parameters", table);
  }
}
