package dev.sluice.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.common.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The fields of a request that make up its {@link Routing}. Each is written only if it is set. */
final class RoutingFields {
  private RoutingFields() {}

  static void write(JsonGenerator json, Routing routing) throws IOException {
    if (!routing.version().isEmpty()) {
      json.writeStringField("version", routing.version());
    }
    writeNames(json, "avoid", routing.avoid());
    writeNames(json, "failing", routing.failing());
    writeNames(json, "slow", routing.slow());
    if (Double.isFinite(routing.usualSeconds())) {
      json.writeNumberField("usualSeconds", routing.usualSeconds());
    }
    if (routing.announce()) {
      json.writeBooleanField("announce", true);
    }
  }

  /** Adds the field that the parser stands at. Another field, or a wrong type, adds nothing. */
  static Routing read(JsonParser json, String field, Routing earlier) throws IOException {
    Routing routing =
        new Routing(
            field.equals("version") ? json.getValueAsString("") : earlier.version(),
            field.equals("avoid") ? readNames(json) : earlier.avoid(),
            field.equals("failing") ? readNames(json) : earlier.failing(),
            field.equals("slow") ? readNames(json) : earlier.slow(),
            field.equals("usualSeconds")
                ? json.getValueAsDouble(Double.NaN)
                : earlier.usualSeconds(),
            field.equals("announce") ? json.getValueAsBoolean() : earlier.announce());
    json.skipChildren();
    return routing;
  }

  private static void writeNames(JsonGenerator json, String field, List<String> names)
      throws IOException {
    if (!names.isEmpty()) {
      json.writeFieldName(field);
      Json.write(json, names);
    }
  }

  private static List<String> readNames(JsonParser json) throws IOException {
    List<String> names = new ArrayList<>();
    if (json.hasToken(JsonToken.START_ARRAY)) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        if (json.hasToken(JsonToken.VALUE_STRING)) {
          names.add(json.getText());
        }
        json.skipChildren();
      }
    }
    return names;
  }
}
