package dev.sluice.bench.portfolio;

import dev.sluice.bench.SolverRun;
import dev.sluice.simulators.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A solver with its options, under the name that Cauwet et al. 2016 give it. */
record Contender(String label, String solver, Map<String, Object> options) {
  static final Contender FABIAN_1 = fabian("Fabian1", 0.1, 1, 100);

  /** Section 3.2. */
  static final List<Contender> DIFFERENT =
      List.of(
          new Contender("RSAES", "rsaes", Map.of()),
          FABIAN_1,
          fabian("Fabian2", 0.49, 1, 2),
          new Contender(
              "Newton",
              "newton",
              Map.of("a", 100, "alpha", 4, "b", 1, "beta", 2, "downhill", false)));

  /** Section 3.3. */
  static final List<Contender> SIMILAR =
      List.of(
          FABIAN_1,
          fabian("a = 5", 0.1, 5, 100),
          fabian("c = 200", 0.1, 1, 200),
          fabian("c = 1", 0.1, 1, 1),
          fabian("c = 10", 0.1, 1, 10));

  /** The tables' six portfolios as printed. */
  static List<Contender> portfolios(List<Contender> members) {
    return List.of(
        printed("NOPA NL", "nopa", members, "none", false),
        printed("NOPA+S NL", "nopa", members, "none", true),
        printed("NOPA", "nopa", members, "printed", false),
        printed("NOPA+S", "nopa", members, "printed", true),
        printed("INOPA", "inopa", members, "printed", false),
        printed("INOPA+S", "inopa", members, "printed", true));
  }

  static List<Contender> defaults(List<Contender> members) {
    return List.of(
        portfolio("nopa, default", "nopa", members, Map.of()),
        portfolio("inopa, default", "inopa", members, Map.of()));
  }

  static Contender portfolio(
      String label, String solver, List<Contender> members, Map<String, Object> settings) {
    Map<String, Object> options = new HashMap<>(settings);
    options.put("members", members.stream().map(Contender::block).toList());
    return new Contender(label, solver, options);
  }

  /** From a random start at distance 1, with no bounds. */
  SolverRun trial(Model model, int dimension, long seed) {
    return SolverRun.of(solver, options, SolverRun.fromUnitSphere(dimension, seed), model);
  }

  private Map<String, Object> block() {
    Map<String, Object> block = new HashMap<>(options);
    block.put("name", solver);
    return block;
  }

  private static Contender printed(
      String label, String solver, List<Contender> members, String lag, boolean sharing) {
    return portfolio(
        label,
        solver,
        members,
        Map.of("lag", lag, "samples", 2.2, "memory", false, "sharing", sharing));
  }

  private static Contender fabian(String label, double gamma, double a, double c) {
    return new Contender(label, "fabian", Map.of("gamma", gamma, "a", a, "c", c));
  }
}
