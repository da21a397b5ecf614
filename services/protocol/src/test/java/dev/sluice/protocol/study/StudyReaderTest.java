package dev.sluice.protocol.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StudyReaderTest {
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

  static Study parse(String text) {
    return StudyReader.parse(text.getBytes(UTF_8), "s.yaml");
  }

  @Test
  void whatIsWrittenReadsBackEqual() {
    Study study = parse(FULL);
    assertThat(parse(StudyWriter.toJson(study))).isEqualTo(study);
  }
}
