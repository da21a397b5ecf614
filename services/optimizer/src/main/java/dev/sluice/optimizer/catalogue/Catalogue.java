package dev.sluice.optimizer.catalogue;

import dev.sluice.optimizer.Capability;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.auto.AutoSolvers;
import dev.sluice.optimizer.boundary.BoundarySolver;
import dev.sluice.optimizer.cma.CmaSolvers;
import dev.sluice.optimizer.evolution.EvolutionSolvers;
import dev.sluice.optimizer.gp.GpSolvers;
import dev.sluice.optimizer.gradient.GradientSolvers;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.optimizer.pareto.ParetoSolver;
import dev.sluice.optimizer.portfolio.PortfolioSolvers;
import dev.sluice.optimizer.race.RaceSolvers;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every solver, by name. */
public final class Catalogue {
  private static final List<SolverType> TYPES =
      Stream.of(
              AutoSolvers.types(),
              GpSolvers.types(),
              EvolutionSolvers.types(),
              CmaSolvers.types(),
              GradientSolvers.types(),
              RaceSolvers.types(),
              List.of(BoundarySolver.TYPE, ParetoSolver.TYPE),
              PortfolioSolvers.types(Catalogue::named))
          .flatMap(List::stream)
          .toList();

  private Catalogue() {}

  public static List<SolverType> types() {
    return TYPES;
  }

  /** Throws {@link InvalidOptionException} if there is no such solver. */
  public static SolverType named(String name) {
    List<String> names = TYPES.stream().map(SolverType::name).toList();
    if (!names.contains(name)) {
      throw new InvalidOptionException(
          "there is no solver '" + name + "'; the solvers are " + String.join(", ", names),
          List.of("name"),
          names);
    }
    return TYPES.get(names.indexOf(name));
  }

  /**
   * As {@link #named}, and refuses a solver that lacks a capability, naming those that have all.
   */
  public static SolverType suiting(String name, Set<Capability> needs) {
    SolverType type = named(name);
    if (type.handles().containsAll(needs)) {
      return type;
    }
    String lacking =
        needs.stream()
            .filter(need -> !type.handles().contains(need))
            .sorted()
            .map(Capability::words)
            .collect(Collectors.joining(" or "));
    List<String> able =
        TYPES.stream()
            .filter(each -> each.handles().containsAll(needs))
            .map(SolverType::name)
            .toList();
    String fix =
        able.isEmpty() ? "no solver can run this study" : "use " + String.join(" or ", able);
    throw new InvalidOptionException(
        name + " cannot handle " + lacking + "; " + fix, List.of("name"), List.of());
  }
}
