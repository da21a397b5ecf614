package dev.sluice.study;

import static dev.sluice.study.StudyTexts.parse;
import static dev.sluice.study.StudyTexts.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs {@link #main} in a JVM of its own, with a small heap. */
public class StudyLimitsTest {
  @Test
  void studiesAtAndPastTheLimitsFitInASmallHeap() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                StudyLimitsTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  public static void main(String[] arguments) {
    Study largest = parse(with("parameters:" + parameters(10_000, "{min: 0.1, max: 1, step: 1}")));
    assertThat(largest.parameters()).hasSize(10_000);
    assertThat(parse(StudyWriter.toJson(largest))).isEqualTo(largest);

    String weights =
        new Random(1)
            .doubles(100_000)
            .mapToObj(x -> String.valueOf(-x * 1e-5))
            .collect(Collectors.joining(","));
    Study policy = parse(with("parameters: {w: {step: 1, start: [" + weights + "]}}"));
    assertThat(parse(StudyWriter.toJson(policy))).isEqualTo(policy);

    refused("parameters:" + parameters(10_001, "{start: 1}"), "10000 names at most");
    refused("parameters:" + parameters(10_000, "{size: 1e4, start: 1}"), "100000 numbers at most");
    refused("parameters:" + parameters(50_000, "what"), "and 49970 more");
    refused("name: " + "x".repeat(7 << 20), "limit of 6 MiB");
    refused("name: " + "x".repeat(2_000_000), "a name has 1 to 100");
    refused("seed: " + "1".repeat(2_000_000), "a whole number");
    refused("seed: 1e999999999", "a whole number");
    refused("seed: [" + "1,".repeat(1_000_000) + "]", "limit of 250000 keys and values");
    refused("seed: " + "[".repeat(1_000_000), "limit of 16");
    refused("seed: [&a " + "x".repeat(100_000) + ", *a".repeat(100) + "]", "an alias counts");
    refused("solver:" + chain(12, "[" + "*before, ".repeat(9) + "]"), "an alias counts");
    refused("solver:" + chain(400, "[*before]"), "limit of 16");
    refused("solver: &self {a: *self}", "no anchor comes before");
    refused("simulator: {exec: [a], pattern: '" + "(".repeat(100_000) + "'}", "regular expression");
  }

  private static String parameters(int count, String definition) {
    return IntStream.range(0, count)
        .mapToObj(i -> "\n  parameter" + i + ": " + definition)
        .collect(Collectors.joining());
  }

  /** Anchors that each refer to the one before. */
  private static String chain(int length, String link) {
    return IntStream.range(1, length)
        .mapToObj(i -> "\n  a" + i + ": &a" + i + " " + link.replace("before", "a" + (i - 1)))
        .collect(Collectors.joining("", "\n  a0: &a0 [x]", ""));
  }

  private static void refused(String line, String reason) {
    assertThatThrownBy(() -> parse(with(line)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason)
        .message()
        .hasSizeLessThan(10_000);
  }
}
