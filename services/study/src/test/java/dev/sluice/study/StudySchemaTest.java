package dev.sluice.study;

import static dev.sluice.study.StudyTexts.FULL;
import static dev.sluice.study.StudyTexts.parse;
import static dev.sluice.study.StudyTexts.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.common.BadInputException;
import dev.sluice.common.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudySchemaTest {
  private static final String TEXT = StudySchema.json(List.of("auto", "cma-es"), List.of("sphere"));
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TEXT);

  @Test
  void namesExactlyTheKeysThatTheReaderKnows() {
    assertThat(keysAt("")).containsExactlyInAnyOrderElementsOf(StudyReader.KEYS);
    assertThat(keysAt("/definitions/budget")).isEqualTo(StudyReader.BUDGET_KEYS);
    assertThat(keysAt("/definitions/parameter")).isEqualTo(ParameterReader.KEYS);
    assertThat(keysAt("/definitions/simulator")).isEqualTo(SimulatorReader.KEYS);
  }

  @Test
  void acceptsEveryKeyAndWhatTheWriterWrites() {
    assertThat(SCHEMA.validate(FULL, InputFormat.YAML)).isEmpty();
    assertThat(SCHEMA.validate(StudyWriter.toJson(parse(FULL)), InputFormat.JSON)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "budget: {evaluations: 1e6}",
        "budget: {evaluations: '10_000'}",
        "budget: {evaluations: 2}",
        "budget: {evaluations: 2000000000}",
        "budget: {time: 1h 30min}",
        "budget: {time: PT10M}",
        "parameters: {x: {start: [1, 2], step: 1}}",
        "parameters: {x: {size: 100000, min: 0, max: 1}}",
        "simulator: {name: remote}",
        "simulator: {exec: [sim, 3, '{x}'], pattern: '(.*)', isolate: true}",
        "simulator: {builtin: sphere, options: {noise: 1}}",
        "parallelism: 100000",
        "solver: cma-es"
      })
  void bothAccept(String line) {
    assertThat(SCHEMA.validate(with(line), InputFormat.YAML)).isEmpty();
    assertThat(parse(with(line))).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "budget: {}",
        "budget: {evaluations: 1}",
        "budget: {evaluations: 2000000001}",
        "budget: {evaluations: 2.5}",
        "budget: {time: 10}",
        "budget: {time: 10 furlongs}",
        "parameters: {}",
        "parameters: {x: {min: 0}}",
        "parameters: {x: {start: 1, step: 0}}",
        "parameters: {x: {size: 100001, min: 0, max: 1}}",
        "parameters: {x: {min: 0, max: 1, type: categorical}}",
        "simulator: {timeout: 1s}",
        "simulator: {command: python3 sim.py}",
        "simulator: {command: [a], exec: [b]}",
        "simulator: {command: [a], pattern: '(.*)'}",
        "simulator: {command: [a], range: [0]}",
        "name: a b",
        "parallelism: 100001",
        "goal: best",
        "constraints: x <= 1"
      })
  void bothRefuse(String line) {
    assertThat(SCHEMA.validate(with(line), InputFormat.YAML)).isNotEmpty();
    assertThatThrownBy(() -> parse(with(line))).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"solver: cmaes", "solver: {name: cmaes}", "simulator: {builtin: cube}"})
  void knowsTheNamesThatItWasGiven(String line) {
    assertThat(SCHEMA.validate(with(line), InputFormat.YAML)).isNotEmpty();
  }

  private static List<String> keysAt(String pointer) {
    JsonNode schema = Json.read(TEXT.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    return schema.at(pointer + "/properties").propertyStream().map(Map.Entry::getKey).toList();
  }
}
