package dev.sluice.study;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Study texts for tests. */
final class StudyTexts {
  static final String FULL =
      """
      name: inventory
      goal: maximize
      parameters:
        reorderPoint: {min: 0, max: 500}
        rate:         {min: 1e-5, max: 1e-1, scale: log}
        servers:      {min: 1, max: 20, type: integer, start: 4}
        weights:      {size: 3, min: -5, max: 5, start: [1, 2, 3]}
        größe:        {start: 0, step: 1}
      simulator:
        name: stock
        command: [python3, inventory.py]
        timeout: 60s
        range: [0, 1]
        failureValue: 1
      budget:
        evaluations: 10000
        time: 10m
      solver: {name: cma-es, population: 12}
      seed: 7
      parallelism: 16
      commonSeeds: true
      """;

  private static final List<String> SMALLEST =
      List.of(
          "parameters: {x: {min: 0, max: 1}}",
          "simulator: {command: [sim]}",
          "budget: {evaluations: 100}");

  private StudyTexts() {}

  /** The smallest study, with {@code line} first and in place of the line with the same key. */
  static String with(String line) {
    String key = line.substring(0, line.indexOf(':') + 1);
    return Stream.concat(Stream.of(line), SMALLEST.stream().filter(each -> !each.startsWith(key)))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  static Study parse(String text) {
    return StudyReader.parse(text.getBytes(StandardCharsets.UTF_8), "s.yaml");
  }
}
