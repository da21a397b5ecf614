package dev.sluice.protocol.study;

import dev.sluice.protocol.Json;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A study's {@code simulator}.
 *
 * @param name names its topic
 * @param timeout for one evaluation
 * @param failureValue what a failed evaluation counts as
 */
public record SimulatorSpec(
    String name,
    Program program,
    @Nullable Duration timeout,
    @Nullable Range range,
    @Nullable Double failureValue,
    boolean isolate) {

  /** The range that all values lie in. */
  public record Range(double low, double high) {
    /** A value may leave the range by this share of its width, as sums of rounded terms do. */
    private static final double ROUNDING = 1e-9;

    /** NaN is a failure, not a value outside. */
    public boolean excludes(double value) {
      double slack = ROUNDING * (high - low);
      return value < low - slack || value > high + slack;
    }
  }

  /** What computes the values. */
  public sealed interface Program {}

  /** A long-lived process that speaks the evaluator protocol. */
  public record Command(List<String> command) implements Program {}

  /** An unchanged program, started for each evaluation. */
  public record Exec(List<String> exec, @Nullable String pattern) implements Program {}

  /** A simulator that ships with Sluice. */
  public record Builtin(String builtin, Map<String, Object> options) implements Program {}

  /** Somebody else's evaluator. */
  public record Remote() implements Program {}

  /** A digest of the program's definition, or null when the study does not define one. */
  public @Nullable String fingerprint() {
    if (program instanceof Remote) {
      return null;
    }
    Program sorted =
        program instanceof Builtin given
            ? new Builtin(given.builtin(), new TreeMap<>(given.options()))
            : program;
    CRC32C digest = new CRC32C();
    digest.update(Json.compact(sorted));
    return HexFormat.of().toHexDigits((int) digest.getValue());
  }
}
