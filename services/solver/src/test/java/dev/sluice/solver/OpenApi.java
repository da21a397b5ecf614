package dev.sluice.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The published description of the routes, to hold answers against. */
final class OpenApi {
  private static final JsonNode DOCUMENT = load();

  private OpenApi() {}

  /** Each as "METHOD /path". */
  static List<String> operations() {
    List<String> operations = new ArrayList<>();
    for (var path : DOCUMENT.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        if (!method.getKey().equals("parameters")) {
          operations.add(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey());
        }
      }
    }
    return operations;
  }

  /** Fails unless this route lists the answer's status and type, and the body fits its schema. */
  static void check(HttpResponse<String> answer) {
    String path = answer.uri().getPath().replaceFirst("^/studies/[^/]+", "/studies/{name}");
    String method = answer.request().method().toLowerCase(Locale.ROOT);
    JsonNode listed =
        DOCUMENT
            .get("paths")
            .path(path)
            .path(method)
            .path("responses")
            .get("" + answer.statusCode());
    assertThat(listed)
        .as("%s %s lists %s: %s", method, path, answer.statusCode(), answer.body())
        .isNotNull();
    JsonNode response =
        listed.has("$ref") ? DOCUMENT.at(listed.get("$ref").asText().substring(1)) : listed;
    if (!response.has("content")) {
      assertThat(answer.body()).isEmpty();
      return;
    }
    String type = answer.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
    JsonNode content = response.get("content").get(type);
    assertThat(content).as("%s %s lists %s", method, path, type).isNotNull();
    if (content.has("schema")) {
      ObjectNode schema = content.get("schema").deepCopy();
      schema.putObject("components").set("schemas", DOCUMENT.at("/components/schemas"));
      assertThat(
              SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                  .getSchema(schema.toString())
                  .validate(answer.body(), InputFormat.JSON))
          .isEmpty();
    }
  }

  static List<String> resultFields() {
    return DOCUMENT.at("/components/schemas/Result/properties").properties().stream()
        .map(Map.Entry::getKey)
        .toList();
  }

  private static JsonNode load() {
    try {
      String text =
          Files.readString(Path.of(System.getProperty("sluice.root"), "docs/openapi.yaml"));
      return new ObjectMapper()
          .valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
