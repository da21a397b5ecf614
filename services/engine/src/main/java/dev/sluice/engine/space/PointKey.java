package dev.sluice.engine.space;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point that equals any other with the same values. */
public record PointKey(double[] params) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PointKey that && Arrays.equals(params, that.params);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(params);
  }
}
