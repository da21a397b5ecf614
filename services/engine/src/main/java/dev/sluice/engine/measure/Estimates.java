package dev.sluice.engine.measure;

import dev.sluice.study.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of a {@link Result} that the final measurement fills in. */
public record Estimates(
    Result.Point recommendation,
    Result.Point start,
    Result.@Nullable Gain gain,
    List<String> notes) {}
