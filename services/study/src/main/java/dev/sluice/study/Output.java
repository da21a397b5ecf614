package dev.sluice.study;

import org.jspecify.annotations.Nullable;

/**
 * One entry of a study's {@code outputs}.
 *
 * @param range that all its values lie in
 * @param goal null unless it is one of a study's several {@code objectives}
 */
public record Output(String name, @Nullable Range range, @Nullable Goal goal) {
  public Output(String name, @Nullable Range range) {
    this(name, range, null);
  }
}
