package dev.sluice.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.common.Json;
import dev.sluice.common.MalformedMessageException;
import dev.sluice.study.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A reply's values as they were given: for each seed a number, an object of named outputs, or
 * nothing. Only {@link #select} knows what the study wants of them.
 */
public final class Values {
  private static final int LONGEST_QUOTE = 400;
  private static final String NOT_FINITE = "(?i)[+-]?(nan|inf|infinity)";

  private final double[] numbers;

  /** Empty if no seed has an object. */
  private final List<? extends @Nullable Map<String, ?>> objects;

  /**
   * The outputs that a study wants.
   *
   * @param samples NaN for each output that was not given
   * @param mismatch the first value that does not fit the wanted names, and why; null if all do
   */
  public record Selected(Samples samples, @Nullable String mismatch) {}

  private Values(double[] numbers, List<? extends @Nullable Map<String, ?>> objects) {
    this.numbers = numbers;
    this.objects = objects;
  }

  /** Plain numbers, not finite where the evaluation failed. */
  public static Values of(double... numbers) {
    return new Values(numbers, List.of());
  }

  /** Rows of these outputs, or plain numbers if there are no names. */
  public static Values of(List<String> outputs, Samples samples) {
    if (outputs.isEmpty()) {
      return of(samples.cells());
    }
    List<@Nullable Map<String, ?>> objects = new ArrayList<>();
    for (int sample = 0; sample < samples.count(); sample++) {
      Map<String, Double> object = new LinkedHashMap<>();
      for (int output = 0; output < outputs.size(); output++) {
        object.put(outputs.get(output), samples.get(sample, output));
      }
      objects.add(samples.isFailed(sample) ? null : object);
    }
    return ofObjects(objects);
  }

  /**
   * An output is a number, a boolean that counts as 1 or 0, or null for none. So may an object be
   * null.
   */
  public static Values ofObjects(List<? extends @Nullable Map<String, ?>> objects) {
    return new Values(Samples.failed(objects.size(), 1).cells(), objects);
  }

  /**
   * The value of one seed, from a text that is one JSON object.
   *
   * @throws MalformedMessageException if it is anything else
   */
  public static Values parseObject(String text) {
    try (JsonParser json = Json.FACTORY.createParser(text)) {
      Wire.expect(json.nextToken() == JsonToken.START_OBJECT, "not a JSON object");
      Map<String, ?> object = readObject(json);
      Wire.expect(json.nextToken() == null, "more follows the object");
      return ofObjects(List.of(object));
    } catch (IOException e) {
      throw Wire.notJson(e);
    }
  }

  /** The one object of {@link #parseObject}, with a further output. */
  public Values with(String output, double value) {
    Map<String, Object> object = new LinkedHashMap<>(Objects.requireNonNull(objects.get(0)));
    object.put(output, value);
    return ofObjects(List.of(object));
  }

  /** One for each seed: NaN where it has an object, or nothing. */
  public double[] numbers() {
    return numbers;
  }

  public int count() {
    return numbers.length;
  }

  /**
   * The rows of these outputs, or the plain numbers if there are no names. Other outputs are
   * ignored.
   */
  public Selected select(List<String> wanted) {
    if (wanted.isEmpty() && objects.isEmpty()) {
      return new Selected(Samples.of(numbers), null);
    }
    double[] cells = wanted.isEmpty() ? numbers : Samples.failed(count(), wanted.size()).cells();
    String mismatch = null;
    for (int seed = 0; seed < count(); seed++) {
      String problem = copy(seed, wanted, cells);
      if (mismatch == null && problem != null) {
        mismatch =
            "the simulator's value "
                + quote(at(seed))
                + " "
                + problem
                + ". "
                + (wanted.isEmpty()
                    ? "List the outputs that you want under 'outputs' in the study."
                    : "The study wants an object with the outputs " + quote(wanted) + ".");
      }
    }
    return new Selected(new Samples(Math.max(1, wanted.size()), cells), mismatch);
  }

  /** Copies one seed's wanted outputs, and returns what is wrong with its value, if anything. */
  private @Nullable String copy(int seed, List<String> wanted, double[] cells) {
    if (!(at(seed) instanceof Map<?, ?> object)) {
      return !wanted.isEmpty() && Double.isFinite(numbers[seed]) ? "is one number" : null;
    }
    String problem =
        wanted.isEmpty() ? "has named outputs, where the study wants one number" : null;
    for (int output = 0; output < wanted.size(); output++) {
      String name = wanted.get(output);
      Object given = object.get(name);
      if (given instanceof Number number) {
        cells[seed * wanted.size() + output] = number.doubleValue();
      } else if (given instanceof Boolean flag) {
        cells[seed * wanted.size() + output] = flag ? 1 : 0;
      } else if (problem == null && !object.containsKey(name)) {
        problem = "lacks the output " + quote(name);
      } else if (problem == null && given != null && !given.toString().matches(NOT_FINITE)) {
        problem = "has no number for the output " + quote(name);
      }
    }
    return problem;
  }

  void write(JsonGenerator json) throws IOException {
    Json.write(
        json,
        objects.isEmpty() ? numbers : IntStream.range(0, count()).mapToObj(this::at).toList());
  }

  /** Reads the list that the parser stands at. */
  static Values read(JsonParser json) throws IOException {
    Wire.expect(json.hasToken(JsonToken.START_ARRAY), "values must be a list");
    double[] numbers = new double[1];
    List<@Nullable Map<String, ?>> objects = new ArrayList<>();
    int count = 0;
    for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
      Wire.expect(
          count < Request.MAX_SEEDS, "a reply holds at most " + Request.MAX_SEEDS + " values");
      numbers = Wire.withRoom(numbers, count);
      numbers[count] = json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
      if (json.hasToken(JsonToken.START_OBJECT)) {
        objects.addAll(Collections.nCopies(count - objects.size(), null));
        objects.add(readObject(json));
      } else {
        Wire.expect(
            json.currentToken().isNumeric()
                || json.hasToken(JsonToken.VALUE_NULL)
                || json.getText().matches(NOT_FINITE),
            "values must be numbers or null, or objects of outputs");
      }
    }
    return new Values(Arrays.copyOf(numbers, count), objects);
  }

  private static Map<String, @Nullable Object> readObject(JsonParser json) throws IOException {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      Object value =
          switch (json.nextToken()) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NULL -> null;
            case START_ARRAY -> "[…]";
            case START_OBJECT -> "{…}";
            default -> json.getText();
          };
      json.skipChildren();
      object.put(name, value);
    }
    return object;
  }

  private Object at(int seed) {
    Map<String, ?> object = seed < objects.size() ? objects.get(seed) : null;
    return object == null ? (Object) numbers[seed] : object;
  }

  private static String quote(Object value) {
    String json = new String(Json.compact(printable(value)), StandardCharsets.UTF_8);
    return json.length() > LONGEST_QUOTE ? json.substring(0, LONGEST_QUOTE) + "…" : json;
  }

  /** A Java simulator's object may hold anything. */
  private static Object printable(Object value) {
    if (!(value instanceof Map<?, ?> object)) {
      return value;
    }
    Map<String, @Nullable Object> plain = new LinkedHashMap<>();
    object.forEach(
        (name, output) ->
            plain.put(
                String.valueOf(name),
                output == null || output instanceof Boolean
                    ? output
                    : output instanceof Number number
                        ? (Object) number.doubleValue()
                        : output.toString()));
    return plain;
  }
}
