package dev.sluice.bench.registry;

import dev.sluice.bench.Experiment;
import dev.sluice.bench.cauwet.FixedResampling;
import dev.sluice.bench.cma.CmaExperiments;
import dev.sluice.bench.gauntlet.GauntletExperiments;
import dev.sluice.bench.liu.LiuExperiments;
import dev.sluice.bench.pipeline.PipelineExperiments;
import dev.sluice.bench.portfolio.PortfolioExperiments;
import dev.sluice.bench.rolet.RaceExperiments;
import dev.sluice.bench.service.Turnover;
import dev.sluice.common.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every experiment, by name and by group. */
public final class Experiments {
  private Experiments() {}

  /** The experiments under their groups' names, in the order that they are listed in. */
  public static Map<String, List<Experiment>> groups() {
    Map<String, List<Experiment>> groups = new LinkedHashMap<>();
    groups.put(
        "papers",
        Stream.of(
                LiuExperiments.all(),
                List.of(FixedResampling.EXPERIMENT),
                RaceExperiments.all(),
                CmaExperiments.all(),
                PortfolioExperiments.all())
            .flatMap(List::stream)
            .toList());
    groups.put("peers", GauntletExperiments.all());
    groups.put("speed", PipelineExperiments.all());
    groups.put("service", List.of(Turnover.EXPERIMENT));
    return groups;
  }

  /**
   * The experiment of that name, or else the group's. Throws {@link BadInputException} for neither.
   */
  public static List<Experiment> named(String name) {
    Map<String, List<Experiment>> choices = groups();
    groups().values().stream()
        .flatMap(List::stream)
        .forEach(experiment -> choices.put(experiment.name(), List.of(experiment)));
    List<Experiment> chosen = choices.get(name);
    if (chosen == null) {
      throw new BadInputException(
          "there is no experiment '%s'; choose from %s"
              .formatted(name, String.join(", ", choices.keySet())));
    }
    return chosen;
  }
}
