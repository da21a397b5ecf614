package dev.sluice.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** The files in infra/, and the programs that check them. */
final class Infra {
  static final Path FOLDER = SluiceProcess.ROOT.resolve("infra");
  static final ObjectMapper JSON = new ObjectMapper();

  private Infra() {}

  static List<JsonNode> documents(String file) {
    LoadSettings settings = LoadSettings.builder().setSchema(new CoreSchema()).build();
    List<JsonNode> documents = new ArrayList<>();
    new Load(settings)
        .loadAllFromString(text(file))
        .forEach(document -> documents.add(JSON.valueToTree(document)));
    return documents;
  }

  static JsonNode read(String file) {
    return documents(file).get(0);
  }

  static String text(String file) {
    try {
      return Files.readString(FOLDER.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode composeService(String name) {
    return read("compose.yaml").required("services").required(name);
  }

  static List<String> strings(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  /** Skips the test where the program is missing, except under CI. */
  static String installed(String program) {
    boolean found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    assumeTrue(found || "true".equals(System.getenv("CI")), program + " is not installed");
    return program;
  }

  /** Runs a program that must succeed. */
  static void check(Object... command) {
    PythonEnvironment.run(Stream.of(command).map(Object::toString).toList());
  }
}
