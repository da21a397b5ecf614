package dev.sluice.study;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** The study file's JSON Schema, for editors. */
public final class StudySchema {
  private StudySchema() {}

  /** The schema, narrowed to these names of solvers and built-in simulators. */
  public static String json(List<String> solvers, List<String> builtIns) {
    try (InputStream in = StudySchema.class.getResourceAsStream("study.schema.json")) {
      String schema = new String(requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      return narrow(narrow(schema, "solverName", solvers), "builtinName", builtIns);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String narrow(String schema, String definition, List<String> names) {
    String key = "\"" + definition + "\": ";
    String choice = new String(Json.compact(Map.of("enum", names)), StandardCharsets.UTF_8);
    return schema.replace(key + "{\"type\": \"string\"}", key + choice);
  }
}
