package dev.sluice.engine.measure;

import dev.sluice.study.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of a {@link Result} that a study's ending fills in. */
public record Estimates(
    Result.Point recommendation,
    Result.Point start,
    Result.@Nullable Gain gain,
    boolean keptStart,
    List<Result.Ranked> ranking,
    List<Result.Point> front,
    List<String> notes) {
  /** For one objective. */
  public Estimates(
      Result.Point recommendation,
      Result.Point start,
      Result.@Nullable Gain gain,
      boolean keptStart,
      List<Result.Ranked> ranking,
      List<String> notes) {
    this(recommendation, start, gain, keptStart, ranking, List.of(), notes);
  }

  public Estimates withRanking(List<Result.Ranked> candidates) {
    return new Estimates(recommendation, start, gain, keptStart, candidates, front, notes);
  }
}
