package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.common.Json;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class SchemaCommandTest {
  @Test
  void printsJsonThatNamesTheSolversAndBuiltIns() {
    String printed = SluiceProcess.run(SluiceProcess.ROOT, "schema").out();
    JsonNode schema = Json.read(printed.getBytes(StandardCharsets.UTF_8), JsonNode.class);

    assertThat(schema.at("/definitions/solverName/enum"))
        .extracting(JsonNode::asText)
        .contains("auto", "cma-es");
    assertThat(schema.at("/definitions/builtinName/enum"))
        .extracting(JsonNode::asText)
        .contains("cartpole", "inventory");
  }
}
