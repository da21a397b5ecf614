package dev.sluice.library;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.common.Json;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a study has found. Its figures come from fresh seeds at the end, and are NaN until then. */
public final class Answer {
  private final Study study;
  private final Result result;
  private final Result.Point shown;
  private final Point point;

  Answer(Study study, Result result) {
    this(study, result, result.recommendation());
  }

  private Answer(Study study, Result result, Result.Point shown) {
    this.study = study;
    this.shown = shown;
    this.result = result;
    point = new Point(Params.ofMap(study.fields(), shown.params()));
  }

  /** The recommended parameters. */
  public Point point() {
    return point;
  }

  /** The objective's mean at the point. */
  public double mean() {
    return requireNonNullElse(shown.mean(), Double.NaN);
  }

  /** The lower end of the mean's 95% interval. */
  public double low() {
    return requireNonNullElse(shown.low(), Double.NaN);
  }

  /** The upper end of the mean's 95% interval. */
  public double high() {
    return requireNonNullElse(shown.high(), Double.NaN);
  }

  /**
   * One output's mean at the point, with its interval.
   *
   * @throws IllegalArgumentException if the study has no such output
   */
  public OutputEstimate output(String name) {
    Map<String, Result.Estimate> outputs = shown.outputs();
    Result.Estimate estimate = outputs.get(name);
    if (estimate == null) {
      throw new IllegalArgumentException(
          "there is no output '"
              + name
              + "'; the study has "
              + (outputs.isEmpty() ? "none" : outputs.keySet()));
    }
    return new OutputEstimate(estimate);
  }

  /** For each constraint on an output, by its text, what fresh seeds say of it at the point. */
  public Map<String, ConstraintVerdict> verdicts() {
    Map<String, ConstraintVerdict> verdicts = new LinkedHashMap<>();
    shown
        .constraints()
        .forEach(
            it -> verdicts.put(it.constraint(), ConstraintVerdict.valueOf(it.verdict().name())));
    return Collections.unmodifiableMap(verdicts);
  }

  /** With several objectives, this answer at each point of the measured front. Otherwise empty. */
  public List<Answer> front() {
    return result.front().stream().map(each -> new Answer(study, result, each)).toList();
  }

  /** Whether the point is the start, because nothing was found to be better. */
  public boolean keptStart() {
    return result.keptStart();
  }

  /** The study's candidates, best first. Empty without any. */
  public List<RankedCandidate> ranking() {
    return result.ranking().stream()
        .map(it -> new RankedCandidate(it, new Point(Params.ofMap(study.fields(), it.params()))))
        .toList();
  }

  /** False while the study runs, and if it was stopped. */
  public boolean isFinished() {
    return result.state() == Result.State.FINISHED;
  }

  public long evaluations() {
    return result.evaluations();
  }

  public long failedEvaluations() {
    return result.failedEvaluations();
  }

  /** What a reader should know beside the figures, such as that no gain was shown. */
  public List<String> notes() {
    return List.copyOf(result.notes());
  }

  /** The whole result, as {@code sluice run --json} prints it. */
  public String toJson() {
    return new String(Json.pretty(result), StandardCharsets.UTF_8);
  }

  @Override
  public String toString() {
    return Double.isNaN(mean())
        ? point + ", not measured"
        : String.format(Locale.ROOT, "%s, mean %g (95%%: %g to %g)", point, mean(), low(), high());
  }

  Answer unlessFailed() {
    if (result.state() == Result.State.FAILED) {
      throw new StudyFailedException(result.error(), null);
    }
    return this;
  }
}
