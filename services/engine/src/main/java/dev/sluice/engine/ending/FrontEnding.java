package dev.sluice.engine.ending;

import dev.sluice.engine.measure.Estimates;
import dev.sluice.engine.measure.Measurement;
import dev.sluice.engine.space.Space;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.Budget;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a study with several objectives ends: each point of the front is measured beside the start.
 */
final class FrontEnding implements StudyEnding {
  private static final double MEASUREMENT_SHARE = 0.12;
  private static final long MOST_MEASURED = 33_000;

  /**
   * Three samples each of twelve points and the start, if that is at most a third of the budget.
   */
  private static final long FEWEST_MEASURED = 39;

  private final Study study;
  private final Space space;
  private final Outputs outputs;
  private final Measurement measurement;

  /** The start comes last. */
  private double[][] points;

  private boolean startWasOffered;
  private long measured;
  private long left;

  FrontEnding(Study study, Space space, Measurement measurement) {
    this.study = study;
    this.space = space;
    this.measurement = measurement;
    outputs = new Outputs(study);
    points = new double[][] {space.start()};
  }

  @Override
  public long reserve() {
    return measured;
  }

  @Override
  public void plan(Budget budget, long evaluations) {
    long share = Math.min(MOST_MEASURED, (long) (MEASUREMENT_SHARE * (double) evaluations));
    measured =
        Objects.requireNonNullElse(
            budget.measurement(),
            Math.max(share, Math.min(FEWEST_MEASURED, Math.max(2, evaluations / 3))));
  }

  /** There is no race. */
  @Override
  public void forgoRaceUnlessRivalled(List<double[]> offered, Budget budget, long evaluations) {}

  /** With too little for two samples of every point, it takes the first. */
  @Override
  public void begin(List<double[]> offered, long evaluations, boolean hurried, boolean searched) {
    left = evaluations;
    if (searched || measurement.params().isEmpty()) {
      double[] start = space.start();
      startWasOffered = offered.stream().anyMatch(it -> Arrays.equals(it, start));
      Stream<double[]> others =
          DistinctPoints.of(offered).stream()
              .filter(it -> !Arrays.equals(it, start))
              .limit(Math.max(1, evaluations / 2 - 1));
      points = Stream.concat(others, Stream.of(start)).toArray(double[][]::new);
    }
  }

  @Override
  public Optional<Batch> nextRound(Budget budget) {
    return Optional.empty();
  }

  @Override
  public void tell(Round round) {
    throw new IllegalStateException("a front has no race");
  }

  @Override
  public Optional<Batch> measure() {
    return measurement.begin(List.of(points), left / points.length, left % points.length);
  }

  @Override
  public void abandon() {
    left = 0;
    Optional<Batch> unused = measure();
  }

  @Override
  public Estimates answer() {
    List<Result.Point> all =
        IntStream.range(0, points.length).mapToObj(measurement::point).toList();
    int start = points.length - 1;
    MeasuredFront front = new MeasuredFront(study.objectives(), all);
    List<Integer> members = front.members(startWasOffered);
    int recommended = members.isEmpty() ? 0 : front.balanced(members);
    Result.Point found = all.get(recommended);
    List<String> notes = new ArrayList<>(LimitNotes.of(study.outputConstraints(), found));
    if (found.samples() + found.failed() == 0) {
      notes.add(ResultNotes.UNMEASURED);
    } else if (members.size() == 1) {
      notes.add("The front has one point: no trade-off between the objectives was found.");
    }
    notes.addAll(ResultNotes.gaps(found, measurement.samples(recommended)));
    if (measurement.drifted()) {
      notes.add(ResultNotes.DRIFT);
    }
    return new Estimates(
        found,
        all.get(start),
        measurement.gain(recommended, start),
        recommended == start,
        List.of(),
        members.stream().map(all::get).toList(),
        notes);
  }

  @Override
  public Estimates unmeasured(double[] guess) {
    return Conclusion.unmeasured(space, outputs, guess, false, List.of());
  }

  @Override
  public Estimates confirmed(double[] guess, boolean begun) {
    return Conclusion.unmeasured(
        space,
        outputs,
        guess,
        false,
        List.of("The study was stopped before its front was measured. Resume it to get one."));
  }

  @Override
  public void persist(Archive archive) {
    points = archive.matrix(points);
    startWasOffered = archive.flag(startWasOffered);
    measured = archive.whole(measured);
    left = archive.whole(left);
  }
}
