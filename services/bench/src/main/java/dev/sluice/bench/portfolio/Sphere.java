package dev.sluice.bench.portfolio;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Sizes;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Trace;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The paper's Eq. 21: ‖x‖² + ‖x‖^z · N. */
record Sphere(int d, int z) {
  static final List<Sphere> ALL =
      Stream.of(2, 15).flatMap(d -> Stream.of(0, 1, 2).map(z -> new Sphere(d, z))).toList();

  /** Those that {@code --set d=… --set z=…} name. */
  static List<Sphere> selected(Sizes sizes, List<Integer> exponents) {
    List<Integer> dimensions = sizes.select("d", List.of(2, 15));
    List<Integer> chosen = sizes.select("z", exponents);
    return ALL.stream()
        .filter(each -> dimensions.contains(each.d) && chosen.contains(each.z))
        .toList();
  }

  /** Each run's slope; an exact hit and an overflow count as the ends of the doubles' range. */
  static double[] slopes(List<Trace> runs) {
    return Statistics.of(
        runs,
        run ->
            Statistics.slope(
                Math.max(Double.MIN_NORMAL, Math.min(Double.MAX_VALUE, run.last())),
                run.evaluations()[run.evaluations().length - 1]));
  }

  List<Trace> traces(Lab lab, Contender contender, int runs, long budget) {
    Model model = BuiltIns.create("sphere", Map.of("z", z), d);
    return lab.repeat(
        this + ", " + contender.label(),
        runs,
        seed -> contender.trial(model, d, seed).trace(budget));
  }

  @Override
  public String toString() {
    return "d = " + d + ", z = " + z;
  }
}
