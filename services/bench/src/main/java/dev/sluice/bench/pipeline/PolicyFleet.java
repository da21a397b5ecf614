package dev.sluice.bench.pipeline;

import static java.util.Objects.requireNonNull;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * How busy a policy search keeps its workers when an episode lasts as long as the pole stays up.
 */
final class PolicyFleet {
  private static final int WEIGHTS = 37;

  /** So strong that the pole keeps falling, and episodes stay uneven to the end. */
  private static final double GUSTS = 20;

  private static final double FULL_EPISODE_SECONDS = 1;

  private PolicyFleet() {}

  static void run(Lab lab) {
    Model cartPole = BuiltIns.create("cartpole", Map.of("neurons", 6L, "noise", GUSTS), WEIGHTS);
    Table table = new Table("workers", "median busy", "median cost");
    for (int workers : List.of(8, 16)) {
      String yaml =
          "{parameters: {w: {size: %s, min: -5, max: 5}}, simulator: {name: cartpole}, budget: {evaluations: %s}, commonSeeds: true, parallelism: %s, seed: "
              .formatted(WEIGHTS, lab.sizes().count("evaluations", 4000, 400), workers);
      List<VirtualFleet.Outcome> outcomes =
          lab.repeat(
              workers + " workers",
              lab.sizes().runs(7, 1),
              seed ->
                  VirtualFleet.run(
                      StudyReader.parse(
                          (yaml + seed + "}").getBytes(StandardCharsets.UTF_8), "policy"),
                      (params, episode) -> {
                        double shareLeft = cartPole.sample(params.flat(), episode);
                        return new VirtualFleet.Evaluation(
                            shareLeft, FULL_EPISODE_SECONDS * (1 - shareLeft));
                      }));
      table.add(
          workers,
          Statistics.median(Statistics.of(outcomes, VirtualFleet.Outcome::busy)),
          Statistics.median(
              Statistics.of(outcomes, it -> requireNonNull(it.result().recommendation().mean()))));
    }
    lab.show("policy-fleet", table);
  }
}
