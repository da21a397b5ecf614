package dev.sluice.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.common.Json;
import dev.sluice.study.Params;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A request's {@code params}: numbers, text and booleans, alone or in nested lists. */
final class ParamsCodec {
  private final JsonParser json;
  private double[] values = new double[16];
  private int count;

  // Of the parameter that is being read.
  private final List<Integer> shape = new ArrayList<>();
  private final List<Object> choices = new ArrayList<>();
  private int first;
  private boolean integer;

  private ParamsCodec(JsonParser json) {
    this.json = json;
  }

  static void write(JsonGenerator json, Params params) throws IOException {
    double[] values = params.flat();
    int next = 0;
    json.writeStartObject();
    for (Params.Field field : params.fields()) {
      if (field.size() == 0 || !Double.isNaN(values[next])) {
        json.writeFieldName(field.name());
        write(json, field, 0, values, next);
      }
      next += field.size();
    }
    json.writeEndObject();
  }

  /** Returns the place of the next element. */
  private static int write(
      JsonGenerator json, Params.Field field, int depth, double[] values, int from)
      throws IOException {
    if (depth < field.shape().size()) {
      int next = from;
      json.writeStartArray();
      for (int i = 0; i < field.shape().get(depth); i++) {
        next = write(json, field, depth + 1, values, next);
      }
      json.writeEndArray();
      return next;
    }
    if (!field.choices().isEmpty()) {
      Json.write(json, field.shown(values[from]));
    } else if (field.integer()) {
      json.writeNumber((long) values[from]);
    } else {
      json.writeNumber(values[from]);
    }
    return from + 1;
  }

  static Params read(JsonParser json) throws IOException {
    Wire.expect(json.hasToken(JsonToken.START_OBJECT), "params must be an object");
    ParamsCodec codec = new ParamsCodec(json);
    List<Params.Field> fields = new ArrayList<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      fields.add(codec.field());
    }
    return new Params(fields, Arrays.copyOf(codec.values, codec.count));
  }

  private Params.Field field() throws IOException {
    String name = json.currentName();
    shape.clear();
    choices.clear();
    first = count;
    integer = true;
    json.nextToken();
    part(0);
    return new Params.Field(
        name, List.copyOf(shape), integer && choices.isEmpty(), List.copyOf(choices));
  }

  private void part(int depth) throws IOException {
    if (!json.hasToken(JsonToken.START_ARRAY)) {
      expectRectangular(depth == shape.size());
      element();
      return;
    }
    if (depth == shape.size()) {
      expectRectangular(count == first);
      shape.add(-1);
    }
    int length = 0;
    for (; json.nextToken() != JsonToken.END_ARRAY; length++) {
      part(depth + 1);
    }
    expectRectangular(shape.get(depth) == -1 || shape.get(depth) == length);
    shape.set(depth, length);
  }

  private void element() throws IOException {
    JsonToken token = json.currentToken();
    boolean number = token.isNumeric() && Double.isFinite(json.getDoubleValue());
    Wire.expect(
        number || token.isBoolean() || token == JsonToken.VALUE_STRING,
        "parameters must be finite numbers, text or booleans");
    values = Wire.withRoom(values, count);
    boolean whole = token == JsonToken.VALUE_NUMBER_INT && Math.abs(json.getDoubleValue()) < 0x1p63;
    if (number && choices.isEmpty() && (count == first || whole == integer)) {
      integer = whole;
      values[count++] = json.getDoubleValue();
      return;
    }
    // Elements that are not all numbers of one type become choices, so that each keeps its type.
    for (int i = first + choices.size(); i < count; i++) {
      choices.add(boxed(values[i], integer));
      values[i] = i - first;
    }
    values[count++] = choices.size();
    choices.add(
        number
            ? boxed(json.getDoubleValue(), whole)
            : token.isBoolean() ? (Object) json.getBooleanValue() : json.getText());
  }

  private static Object boxed(double number, boolean whole) {
    return whole ? (Object) (long) number : (Object) number;
  }

  private static void expectRectangular(boolean holds) {
    Wire.expect(holds, "a parameter's nested lists must have one shape");
  }
}
