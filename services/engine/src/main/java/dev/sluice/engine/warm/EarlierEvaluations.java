package dev.sluice.engine.warm;

import dev.sluice.engine.space.Space;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Restart;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Capability;
import dev.sluice.optimizer.CriterionSummary;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.study.EarlierPoint;
import dev.sluice.study.Outputs;
import dev.sluice.study.SolverChoice;
import dev.sluice.study.Study;
import dev.sluice.study.WarmStart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a solver what was evaluated before it was made: in a warm start, or by its forerunner in
 * the same run.
 */
public final class EarlierEvaluations {
  /** Each snapshot holds them. */
  private static final int MOST_RECORDED_NUMBERS = 250_000;

  private EarlierEvaluations() {}

  /** What a run's searches have evaluated. Its measurements stay out. */
  public static List<EarlierPoint> recorded(Study study, Consumer<Consumer<LogRecord>> log) {
    PointPool pool = new PointPool(study, MOST_RECORDED_NUMBERS);
    OrderedEvaluations.read(
        study,
        log,
        replicates -> {
          if (!replicates.measurement()) {
            pool.add(replicates.params(), replicates.sampled().samples());
          }
        });
    return pool.points();
  }

  /**
   * The space's problem, with the evidence in it. A solver that takes none begins at its best
   * point.
   */
  public static Problem problem(Study study, Space space, @Nullable Restart restart) {
    Problem problem = space.problem();
    Box box = problem.box();
    Outputs outputs = new Outputs(study);
    List<Observation> earlier =
        Stream.concat(
                study.warmStart().numbers().points().stream(),
                restart == null ? Stream.empty() : restart.earlier().stream())
            .map(
                point ->
                    new Observation(
                        box.clip(space.coordinates(point.params())), summary(point, outputs)))
            .toList();
    problem = problem.withEarlier(earlier);
    if (restart != null) {
      return problem
          .withBox(box.startingAt(space.coordinates(restart.params())))
          .withSeed(study.seed() + restart.nextBatch());
    }
    // With the earlier run's own seed, the solver would try that run's first points again.
    problem = problem.withSeed(study.seed() + earlier.size());
    Optional<Observation> best =
        takesEvidence(study)
            ? Optional.empty()
            : BestObservation.among(earlier, problem.criteria());
    return best.isEmpty() ? problem : problem.withBox(box.startingAt(best.get().x()));
  }

  /** What the result says of a warm start. */
  public static List<String> notes(Study study) {
    WarmStart.Loaded warmStart = study.warmStart().numbers();
    List<String> notes = new ArrayList<>(warmStart.notes());
    if (!warmStart.points().isEmpty() && !takesEvidence(study)) {
      notes.add(
          study.solver().name()
              + " only begins at the best of the earlier points: it does not learn from their values, or check them.");
    }
    return notes;
  }

  private static boolean takesEvidence(Study study) {
    String solver = study.solver().name();
    // The searches to which auto leaves fronts and limits on outputs take none.
    boolean delegated =
        solver.equals(SolverChoice.AUTO.name()) && new Outputs(study).furtherCount() > 0;
    return !delegated && Catalogue.named(solver).handles().contains(Capability.EARLIER_EVALUATIONS);
  }

  private static Summary summary(EarlierPoint point, Outputs outputs) {
    EarlierPoint.Tally tally = point.outputs().get(outputs.objective());
    double[] means = point.outputs().stream().mapToDouble(EarlierPoint.Tally::mean).toArray();
    List<CriterionSummary> further = new ArrayList<>();
    for (int i = 0; i < outputs.furtherCount(); i++) {
      further.add(
          new CriterionSummary(
              moments(point.outputs().get(outputs.furtherOutput(i)), outputs.further(i, means, 0)),
              Moments.EMPTY));
    }
    return new Summary(
        moments(tally, outputs.signed(tally.mean())),
        point.samples() - tally.count(),
        Moments.EMPTY,
        List.copyOf(further));
  }

  private static Moments moments(EarlierPoint.Tally tally, double mean) {
    return tally.count() == 0 ? Moments.EMPTY : new Moments(tally.count(), mean, tally.squares());
  }
}
