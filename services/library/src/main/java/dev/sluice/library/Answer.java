package dev.sluice.library;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.common.Json;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a study has found. Its figures come from fresh seeds at the end, and are NaN until then. */
public final class Answer {
  private final Result result;
  private final Point point;

  Answer(Study study, Result result) {
    this.result = result;
    point = new Point(Params.ofMap(study.fields(), result.recommendation().params()));
  }

  /** The recommended parameters. */
  public Point point() {
    return point;
  }

  /** The objective's mean at the point. */
  public double mean() {
    return requireNonNullElse(result.recommendation().mean(), Double.NaN);
  }

  /** The lower end of the mean's 95% interval. */
  public double low() {
    return requireNonNullElse(result.recommendation().low(), Double.NaN);
  }

  /** The upper end of the mean's 95% interval. */
  public double high() {
    return requireNonNullElse(result.recommendation().high(), Double.NaN);
  }

  /**
   * One output's mean at the point, with its interval.
   *
   * @throws IllegalArgumentException if the study has no such output
   */
  public OutputEstimate output(String name) {
    Map<String, Result.Estimate> outputs = result.recommendation().outputs();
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
