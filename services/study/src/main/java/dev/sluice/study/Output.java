package dev.sluice.study;

import org.jspecify.annotations.Nullable;

/**
 * One entry of a study's {@code outputs}.
 *
 * @param range that all its values lie in
 */
public record Output(String name, @Nullable Range range) {}
