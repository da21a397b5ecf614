package dev.sluice.bench.portfolio;

import dev.sluice.bench.Experiment;
import java.util.List;
import java.util.stream.Stream;

/** The experiments of Cauwet, Liu, Rozière and Teytaud 2016. */
public final class PortfolioExperiments {
  private PortfolioExperiments() {}

  public static List<Experiment> all() {
    List<Contender> different =
        Stream.of(
                Contender.DIFFERENT,
                Contender.portfolios(Contender.DIFFERENT),
                Contender.defaults(Contender.DIFFERENT))
            .flatMap(List::stream)
            .toList();
    List<Contender> similar = Contender.portfolios(Contender.SIMILAR);
    return List.of(
        Experiment.of(
            "portfolio-tables-1-2",
            "Cauwet et al. 2016, Tables 1 and 2: four solvers and their portfolios on the sphere.",
            lab -> SphereTables.run(lab, "portfolio-tables-1-2", different, Published.DIFFERENT),
            "runs",
            "budget",
            "d",
            "z"),
        Experiment.of(
            "portfolio-table-3",
            "Cauwet et al. 2016, Table 3: the same on the cart-pole.",
            lab -> CartPoleTable.run(lab, different),
            "runs",
            "budget",
            "neurons"),
        Experiment.of(
            "portfolio-table-4",
            "Cauwet et al. 2016, Table 4: portfolios of five settings of Fabian's method.",
            lab -> SphereTables.run(lab, "portfolio-table-4", similar, Published.SIMILAR),
            "runs",
            "budget",
            "d",
            "z"),
        Experiment.of(
            "portfolio-lag",
            "Cauwet et al. 2016: how much lag INOPA can bear.",
            LagStudy::run,
            "runs",
            "budget",
            "d",
            "z"));
  }
}
