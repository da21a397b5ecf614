package dev.sluice.optimizer.portfolio;

import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The portfolios, as the catalogue lists them. */
public final class PortfolioSolvers {
  private static final String PAPER =
      "Cauwet, Liu, Rozière and Teytaud 2016, Algorithm Portfolios for Noisy Optimization";

  private static final double PRINTED_LAG = 1 / 4.2;

  private static final List<Entry> DEFAULT_MEMBERS =
      List.of(
          new Entry("rsaes", Map.of()),
          new Entry("fabian", Map.of()),
          new Entry("fabian", Map.of("gamma", 0.49, "c", 2)),
          new Entry("newton", Map.of()));

  private static final Option<List<Entry>> MEMBERS =
      new Option<>(
          "members",
          "[rsaes, fabian, {name: fabian, gamma: 0.49, c: 2}, newton]",
          "The solvers, each a name or a block with its options.",
          Entry::parseAll);
  private static final Option<Double> LAG_EXPONENT =
      Option.number(
          "lag",
          "0.75",
          "After m evaluations, the recommendations from m^lag are compared. Also none or printed.",
          "from 0.1 to 1, or none or printed",
          value -> value >= 0.1 && value <= 1);
  private static final Option<Double> LAG =
      new Option<>(
          LAG_EXPONENT.name(),
          LAG_EXPONENT.shownDefault(),
          LAG_EXPONENT.description(),
          value ->
              switch (value.toString().toLowerCase(Locale.ROOT)) {
                case "none", "false", "no", "off" -> 1.0;
                case "printed" -> PRINTED_LAG;
                default -> LAG_EXPONENT.parser().apply(value);
              });
  private static final Option<Boolean> MEMORY =
      Option.flag(
          "memory",
          "true",
          "Settles a close comparison by all the earlier ones, unlike the paper.");
  private static final Option<Boolean> SHARING =
      Option.flag("sharing", "false", "Moves all members to the leader's point at each selection.");
  private static final Option<Double> SPACING =
      exponent("spacing", "4.2", "Selection n comes after n^spacing evaluations of a member.");
  private static final Option<Double> SAMPLES =
      exponent(
          "samples", "2.7", "Selection n takes n^samples samples a member. The paper has 2.2.");

  private PortfolioSolvers() {}

  public static List<SolverType> types(Function<String, SolverType> catalogue) {
    List<Option<?>> options = List.of(MEMBERS, LAG, MEMORY, SHARING, SPACING, SAMPLES);
    return List.of(
        new SolverType(
            "nopa",
            1,
            "Runs several solvers on equal budgets, and follows the one that did best earlier.",
            PAPER + ", Algorithms 1 and 3",
            "To see how several solvers fare on one problem, each with a fair share.",
            options,
            (problem, given) -> create(problem, given, catalogue, true)),
        new SolverType(
            "inopa",
            1,
            "Runs several solvers, and gives most of the budget to the one that did best earlier.",
            PAPER + ", Algorithms 2 and 3",
            "A large budget, and a few solvers or settings that you cannot choose between.",
            options,
            (problem, given) -> create(problem, given, catalogue, false)));
  }

  private static Solver create(
      Problem problem, Options options, Function<String, SolverType> catalogue, boolean fair) {
    Schedule schedule = new Schedule(options.get(SPACING), options.get(SAMPLES), options.get(LAG));
    List<Entry> entries = options.get(MEMBERS, DEFAULT_MEMBERS);
    Randomness seeds = new Randomness(problem.seed());
    List<Member> members = new ArrayList<>();
    for (Entry entry : entries) {
      try {
        SolverType type = catalogue.apply(entry.name());
        members.add(
            new Member(
                Entry.label(entries, members.size()),
                part -> type.create(part, entry.settings()),
                problem.withSeed(seeds.seed()),
                schedule));
      } catch (InvalidOptionException e) {
        throw e.under(String.valueOf(members.size())).under(MEMBERS.name());
      }
    }
    Selector selector = new Selector(members.size(), options.get(MEMORY), problem.commonSeeds());
    return new Portfolio(members, schedule, selector, fair, options.get(SHARING));
  }

  private static Option<Double> exponent(String name, String shownDefault, String description) {
    return Option.number(
        name, shownDefault, description, "from 1 to 10", value -> value >= 1 && value <= 10);
  }
}
