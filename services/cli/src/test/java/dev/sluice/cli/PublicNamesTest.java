package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.study.Result;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The names that programs are written against. Each fact has a line of its own, so that whatever
 * keeps programs working only adds lines.
 */
class PublicNamesTest {
  private static final String PYTHON_NAMES =
      """
      import inspect, sys
      sys.path.insert(0, sys.argv[1])
      import sluice_evaluator as package
      for name in package.__all__:
          print(name)
          member = getattr(package, name)
          if inspect.isfunction(member):
              for index, it in enumerate(inspect.signature(member).parameters.values()):
                  if it.kind in (it.POSITIONAL_ONLY, it.POSITIONAL_OR_KEYWORD):
                      print(f"{name}({it.name}) at {index}")
                  if it.kind in (it.KEYWORD_ONLY, it.POSITIONAL_OR_KEYWORD):
                      print(f"{name}({it.name}) by keyword")
                  if it.default is not it.empty:
                      print(f"{name}({it.name}) optional")
      """;

  private final List<String> names = new ArrayList<>();

  @Test
  void studyKeys() throws IOException {
    SluiceProcess.Outcome printed = SluiceProcess.run(SluiceProcess.ROOT, "schema");
    assertThat(printed.status()).as(printed.err()).isZero();
    JsonNode schema = Infra.JSON.readTree(printed.out());
    addKeys("", schema, schema, List.of());
    for (var solver : Catalogue.types()) {
      solver.options().forEach(it -> names.add("solver(" + solver.name() + ")." + it.name()));
    }
    BuiltIns.names().forEach(this::addBuiltInOptions);

    PinnedNames.of("study-keys").assertAre(names);
  }

  @Test
  void resultFields() throws IOException {
    addFields("", Result.class);

    PinnedNames.of("result-fields").assertAre(names);
  }

  @Test
  void commandsAndFlags() throws IOException {
    addCommand("sluice", Main.commandLine().getCommandSpec());

    PinnedNames.of("commands").assertAre(names);
  }

  /** SolverServiceTest holds openapi.yaml to the route table of a running service. */
  @Test
  void routes() throws IOException {
    for (var path : Infra.read("../docs/openapi.yaml").required("paths").properties()) {
      for (var method : path.getValue().properties()) {
        if (method.getValue().has("responses")) {
          String route = method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
          names.add(route);
          for (JsonNode parameter : method.getValue().path("parameters")) {
            if (parameter.path("in").asText().equals("query")) {
              names.add(route + "?" + parameter.required("name").asText());
            }
          }
        }
      }
    }

    PinnedNames.of("routes").assertAre(names);
  }

  @Test
  void pythonFunctions() throws IOException {
    String source = SluiceProcess.ROOT.resolve("services/python/src").toString();
    String printed = PythonEnvironment.run(List.of("python3", "-B", "-c", PYTHON_NAMES, source));

    PinnedNames.of("python").assertAre(printed.lines().toList());
  }

  /** {@code entered} holds the definitions on the way here, since one may refer to itself. */
  private void addKeys(String path, JsonNode node, JsonNode schema, List<String> entered) {
    String reference = node.path("$ref").asText();
    if (!reference.isEmpty() && !entered.contains(reference)) {
      List<String> deeper = new ArrayList<>(entered);
      deeper.add(reference);
      addKeys(path, schema.requiredAt(reference.substring(1)), schema, deeper);
    }
    node.path("enum").forEach(word -> names.add(path + " = " + word.asText()));
    for (var key : node.path("properties").properties()) {
      names.add(child(path, key.getKey()));
      addKeys(child(path, key.getKey()), key.getValue(), schema, entered);
    }
    if (node.has("additionalProperties")) {
      addKeys(child(path, "*"), node.get("additionalProperties"), schema, entered);
    }
    if (node.has("items")) {
      addKeys(path + "[]", node.get("items"), schema, entered);
    }
    for (String alternatives : List.of("anyOf", "oneOf", "allOf")) {
      node.path(alternatives).forEach(each -> addKeys(path, each, schema, entered));
    }
  }

  /** A built-in lists its options only when it refuses one. */
  private void addBuiltInOptions(String builtIn) {
    Throwable refusal = catchThrowable(() -> BuiltIns.create(builtIn, Map.of("?", 0), 2));
    assertThat(refusal).hasMessageContaining("its options are ");
    for (String option : refusal.getMessage().replaceFirst(".*options are ", "").split(", ", -1)) {
      names.add("simulator(" + builtIn + ").options." + option);
    }
  }

  /** A record's JSON has a field for each of its components. */
  private void addFields(String path, Class<?> record) {
    for (RecordComponent field : record.getRecordComponents()) {
      addField(child(path, field.getName()), Infra.JSON.constructType(field.getGenericType()));
    }
  }

  private void addField(String path, JavaType type) {
    Class<?> raw = type.getRawClass();
    names.add(path + ": " + jsonType(type));
    if (raw.isRecord()) {
      addFields(path, raw);
    } else if (raw.isEnum()) {
      addConstants(path, raw);
    } else if (type.isContainerType() && !type.getContentType().isJavaLangObject()) {
      addField(type.isMapLikeType() ? child(path, "*") : path + "[]", type.getContentType());
    }
  }

  private static String jsonType(JavaType type) {
    if (type.isRecordType() || type.isMapLikeType()) {
      return "object";
    } else if (type.isContainerType()) {
      return "array";
    } else if (type.isEnumType()) {
      return "string";
    }
    String boxed = MethodType.methodType(type.getRawClass()).wrap().returnType().getSimpleName();
    return Map.of("Long", "integer", "Double", "number", "Object", "any")
        .getOrDefault(boxed, boxed.toLowerCase(Locale.ROOT));
  }

  private void addCommand(String path, CommandSpec command) {
    names.add(path);
    for (OptionSpec option : command.options()) {
      for (String flag : option.names()) {
        addArgument(path + " " + flag + (option.arity().max() > 0 ? " VALUE" : ""), option);
      }
    }
    command
        .positionalParameters()
        .forEach(it -> addArgument(path + " ARGUMENT[" + it.index().min() + "]", it));
    command.subcommands().forEach((name, it) -> addCommand(path + " " + name, it.getCommandSpec()));
  }

  private void addArgument(String path, ArgSpec argument) {
    names.add(path);
    if (argument.isPositional() && argument.arity().min() == 0) {
      names.add(path + " optional");
    }
    if (argument.isMultiValue()) {
      names.add(path + " repeats");
    }
    if (argument.type().isEnum()) {
      addConstants(path, argument.type());
    }
  }

  private void addConstants(String path, Class<?> type) {
    for (Object constant : type.getEnumConstants()) {
      names.add(path + " = " + ((Enum<?>) constant).name().toLowerCase(Locale.ROOT));
    }
  }

  private static String child(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
