package dev.sluice.study;

import dev.sluice.common.Json;
import dev.sluice.common.OmittedWhenEmpty;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A study's {@code simulator}.
 *
 * @param name names its topic
 * @param timeout for one evaluation
 * @param range of the objective
 * @param failureValue what a failed evaluation counts as
 * @param attempts for a seed that crashes or times out; null for the default
 * @param env may hold secrets, so it is no part of the fingerprint or of the written study
 * @param version names the model; null if its files' digest does
 * @param repeatSlow whether idle workers repeat the evaluations that hold the study up
 */
public record SimulatorSpec(
    @MayChangeOnResume String name,
    Program program,
    @MayChangeOnResume @Nullable Duration timeout,
    @Nullable Range range,
    @Nullable Double failureValue,
    @MayChangeOnResume boolean isolate,
    @MayChangeOnResume @Nullable Integer attempts,
    @MayChangeOnResume Map<String, String> env,
    @Nullable String version,
    @MayChangeOnResume boolean repeatSlow) {
  public static final int DEFAULT_ATTEMPTS = 3;

  /** The output that {@code measure} fills in. */
  public static final String SECONDS = "seconds";

  public SimulatorSpec(
      String name,
      Program program,
      @Nullable Duration timeout,
      @Nullable Range range,
      @Nullable Double failureValue,
      boolean isolate) {
    this(name, program, timeout, range, failureValue, isolate, null, Map.of(), null, true);
  }

  /** What computes the values. */
  public sealed interface Program {}

  /** A long-lived process that speaks the evaluator protocol. */
  public record Command(List<String> command) implements Program {}

  /**
   * An unchanged program, started for each evaluation.
   *
   * @param pattern finds the one value of a study without outputs
   * @param patterns by output
   * @param files each template, by the file that is written from it
   * @param measure {@link #SECONDS}, or null
   * @param successCodes empty for 0 alone
   */
  public record Exec(
      List<String> exec,
      @Nullable String pattern,
      @OmittedWhenEmpty Map<String, String> patterns,
      @OmittedWhenEmpty Map<String, String> files,
      @OmittedWhenEmpty @Nullable String resultFile,
      @OmittedWhenEmpty @Nullable String measure,
      @OmittedWhenEmpty List<Integer> successCodes)
      implements Program {
    public Exec {
      // The order of the study's text must not change the fingerprint.
      patterns = Collections.unmodifiableMap(new TreeMap<>(patterns));
      files = Collections.unmodifiableMap(new TreeMap<>(files));
      successCodes = List.copyOf(new TreeSet<>(successCodes));
    }

    public Exec(List<String> exec, @Nullable String pattern, Map<String, String> patterns) {
      this(exec, pattern, patterns, Map.of(), null, null, List.of());
    }
  }

  /** A simulator that ships with Sluice. */
  public record Builtin(String builtin, Map<String, Object> options) implements Program {}

  /** Somebody else's evaluator, of which only the name is known. */
  public record Remote(String name) implements Program {}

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
