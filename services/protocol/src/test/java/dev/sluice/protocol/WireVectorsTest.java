package dev.sluice.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.Json;
import dev.sluice.common.MalformedMessageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The vectors that the Python package is tested with too. */
class WireVectorsTest {
  /** A line and what it says. Which fields are set depends on the list that it is in. */
  public record Vector(
      String line,
      String problem,
      String id,
      String session,
      Map<String, Object> params,
      int[] seeds,
      String replyTo,
      Reply.Kind kind,
      List<Double> values,
      List<Map<String, Double>> objects,
      List<String> outputs,
      String error,
      Double seconds) {
    byte[] bytes() {
      return line.getBytes(StandardCharsets.UTF_8);
    }

    Reply reply() {
      return new Reply(
          id,
          kind == null ? Reply.Kind.DONE : kind,
          objects != null
              ? Values.ofObjects(objects)
              : values == null
                  ? null
                  : Values.of(
                      values.stream()
                          .mapToDouble(value -> value == null ? Double.NaN : value)
                          .toArray()),
          error,
          seconds == null ? Double.NaN : seconds);
    }

    @Override
    public String toString() {
      return line;
    }
  }

  public record Vectors(
      List<Vector> valid, List<Vector> written, List<Vector> accepted, List<Vector> malformed) {}

  @ParameterizedTest
  @MethodSource
  void readsARequestAndWritesItBack(Vector vector) {
    Request read = Wire.decodeRequest(vector.bytes());
    for (Request request : List.of(read, Wire.decodeRequest(Wire.encode(read)))) {
      assertThat(request.id()).isEqualTo(vector.id());
      assertThat(request.session()).isEqualTo(vector.session());
      assertThat(request.params().toMap()).containsExactlyEntriesOf(vector.params());
      assertThat(request.seeds()).isEqualTo(vector.seeds());
      assertThat(request.outputs())
          .isEqualTo(vector.outputs() == null ? List.of() : vector.outputs());
      assertThat(request.replyTo()).isEqualTo(vector.replyTo());
    }
  }

  static List<Vector> readsARequestAndWritesItBack() throws IOException {
    return load("requests").valid();
  }

  @ParameterizedTest
  @MethodSource
  void rejectsARequest(Vector vector) {
    assertThatThrownBy(() -> Wire.decodeRequest(vector.bytes()))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining(vector.problem());
  }

  static List<Vector> rejectsARequest() throws IOException {
    return load("requests").malformed();
  }

  @ParameterizedTest
  @MethodSource
  void writesAReply(Vector vector) {
    assertThat(Wire.encode(vector.reply()))
        .asString(StandardCharsets.UTF_8)
        .isEqualTo(vector.line());
  }

  static List<Vector> writesAReply() throws IOException {
    return load("replies").written();
  }

  @ParameterizedTest
  @MethodSource
  void readsAReply(Vector vector) {
    // Writing makes all values that are not finite alike.
    assertThat(Wire.encode(Wire.decodeReply(vector.bytes())))
        .isEqualTo(Wire.encode(vector.reply()));
  }

  static Stream<Vector> readsAReply() throws IOException {
    return Stream.concat(load("replies").written().stream(), load("replies").accepted().stream());
  }

  @ParameterizedTest
  @MethodSource
  void rejectsAReply(Vector vector) {
    assertThatThrownBy(() -> Wire.decodeReply(vector.bytes()))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining(vector.problem());
  }

  static List<Vector> rejectsAReply() throws IOException {
    return load("replies").malformed();
  }

  private static Vectors load(String name) throws IOException {
    return Json.read(
        Files.readAllBytes(Path.of("src/test/vectors", name + ".json")), Vectors.class);
  }
}
