package dev.sluice.engine.ending;

import dev.sluice.engine.measure.Estimates;
import dev.sluice.engine.measure.Measurement;
import dev.sluice.engine.measure.SeenValues;
import dev.sluice.engine.space.Space;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Budget;
import dev.sluice.study.Study;
import java.util.List;
import java.util.Optional;

/**
 * What follows a search: a race, if there is one, and then the measurement. Points are in the
 * user's units.
 */
public interface StudyEnding extends Persistent {
  /** The ending that suits the study. {@code seen} is the objective's. */
  static StudyEnding of(
      Study study, Space space, SeenValues seen, Checks checks, Measurement measurement) {
    if (!study.objectives().isEmpty()) {
      return new FrontEnding(study, space, measurement);
    }
    return study.outputConstraints().isEmpty() || !study.candidates().isEmpty()
        ? new Ending(study, space, seen, checks, measurement)
        : new ConstrainedEnding(study, space, checks, measurement);
  }

  /** The evaluations that the search must leave. */
  long reserve();

  /** Sizes the ending of a study of this many evaluations. */
  void plan(Budget budget, long evaluations);

  /** Gives the race's share back if the solver's answer has no rival. */
  void forgoRaceUnlessRivalled(List<double[]> offered, Budget budget, long evaluations);

  /**
   * Begins the race.
   *
   * @param offered the solver's recommendation, and then its alternatives or its front
   * @param evaluations for the race and the measurement together
   * @param hurried whether the clock is about to end the study
   * @param searched whether the solver has been told anything since the last measurement
   */
  void begin(List<double[]> offered, long evaluations, boolean hurried, boolean searched);

  /** The race's next round, or nothing once it is over. */
  Optional<Batch> nextRound(Budget budget);

  void tell(Round round);

  /** The measurement's batch, unless there is nothing to spend. */
  Optional<Batch> measure();

  /** Ends the race where it stands, with nothing left to measure. */
  void abandon();

  /** The batch with which release 0.1 ended a study. It knew one objective and no constraints. */
  default Optional<Batch> measureWithoutRace(double[] recommendation, long evaluations) {
    throw new IllegalStateException("release 0.1 cannot have begun this study");
  }

  /** Call it when the measurement is over. */
  default void conclude() {}

  /** The measured answer. */
  Estimates answer();

  /** The solver's guess, without figures. */
  Estimates unmeasured(double[] guess);

  /**
   * The answer of a study that is stopped.
   *
   * @param begun whether the search was over
   */
  Estimates confirmed(double[] guess, boolean begun);
}
