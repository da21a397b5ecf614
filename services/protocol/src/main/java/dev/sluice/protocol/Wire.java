package dev.sluice.protocol;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.common.Json;
import dev.sluice.common.MalformedMessageException;
import dev.sluice.study.Params;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Requests and replies as one line of JSON each. Readers throw {@link MalformedMessageException}.
 */
public final class Wire {
  private static final int VERSION = 1;

  private Wire() {}

  public static byte[] encode(Request request) {
    return Json.generate(
        json -> {
          json.writeStartObject();
          json.writeNumberField("v", VERSION);
          json.writeStringField("id", request.id());
          json.writeStringField("study", request.study());
          json.writeFieldName("params");
          ParamsCodec.write(json, request.params());
          json.writeFieldName("seeds");
          json.writeArray(request.seeds(), 0, request.seeds().length);
          if (!request.outputs().isEmpty()) {
            json.writeFieldName("outputs");
            Json.write(json, request.outputs());
          }
          json.writeStringField("replyTo", request.replyTo());
          if (request.fingerprint() != null) {
            json.writeStringField("fingerprint", request.fingerprint());
          }
          RoutingFields.write(json, request.routing());
          json.writeEndObject();
        });
  }

  public static byte[] encode(Reply reply) {
    return Json.generate(
        json -> {
          json.writeStartObject();
          json.writeStringField("id", reply.id());
          switch (reply.kind()) {
            case DONE -> {}
            case WORKING -> json.writeBooleanField("working", true);
            case RETURNED -> json.writeBooleanField("returned", true);
            case REFUSED -> json.writeBooleanField("refused", true);
          }
          if (reply.values() != null) {
            json.writeFieldName("values");
            reply.values().write(json);
          }
          if (reply.error() != null) {
            json.writeStringField("error", reply.error());
          }
          if (Double.isFinite(reply.seconds())) {
            json.writeNumberField("seconds", reply.seconds());
          }
          if (reply.sender().isNamed()) {
            json.writeStringField("evaluator", reply.sender().name());
          }
          if (!reply.sender().version().isEmpty()) {
            json.writeStringField("version", reply.sender().version());
          }
          json.writeEndObject();
        });
  }

  public static Request decodeRequest(byte[] bytes) {
    String id = null;
    String study = "";
    String replyTo = "";
    String fingerprint = null;
    Params params = null;
    int[] seeds = null;
    List<String> outputs = List.of();
    Routing routing = Routing.NONE;
    try (JsonParser json = open(bytes)) {
      for (String field = nextField(json); field != null; field = nextField(json)) {
        switch (field) {
          case "v" -> expect(json.getValueAsInt() == VERSION, "only version 1 is understood");
          case "id" -> id = text(json);
          case "study" -> study = text(json);
          case "replyTo" -> replyTo = text(json);
          case "fingerprint" -> fingerprint = text(json);
          case "params" -> params = ParamsCodec.read(json);
          case "outputs" -> outputs = readOutputs(json);
          case "seeds" -> seeds = readSeeds(json);
          default -> routing = RoutingFields.read(json, field, routing);
        }
      }
    } catch (IOException e) {
      throw notJson(e);
    }
    if (id == null || params == null || seeds == null) {
      throw new MalformedMessageException("a request needs id, params and seeds");
    }
    return new Request(id, study, params, seeds, outputs, replyTo, fingerprint, routing);
  }

  public static Reply decodeReply(byte[] bytes) {
    String id = null;
    String error = null;
    Values values = null;
    double seconds = Double.NaN;
    boolean working = false;
    boolean returned = false;
    boolean refused = false;
    String evaluator = "";
    String version = "";
    try (JsonParser json = open(bytes)) {
      for (String field = nextField(json); field != null; field = nextField(json)) {
        switch (field) {
          case "id" -> id = text(json);
          case "error" ->
              error =
                  json.currentToken().isScalarValue()
                      ? json.getText()
                      : "an error that is not text";
          case "values" -> values = Values.read(json);
          case "seconds" -> seconds = json.getValueAsDouble(Double.NaN);
          case "evaluator" -> evaluator = json.getValueAsString("");
          case "version" -> version = json.getValueAsString("");
          case "working" -> working = json.getValueAsBoolean();
          case "returned" -> returned = json.getValueAsBoolean();
          case "refused" -> refused = json.getValueAsBoolean();
          default -> {}
        }
        json.skipChildren();
      }
    } catch (IOException e) {
      throw notJson(e);
    }
    if (id == null || (values == null && error == null && !working && !returned)) {
      throw new MalformedMessageException("a reply needs an id, and values or an error");
    }
    Reply.Kind kind = Reply.Kind.DONE;
    if (values == null && refused) {
      kind = Reply.Kind.REFUSED;
    } else if (values == null && error == null) {
      kind = returned ? Reply.Kind.RETURNED : Reply.Kind.WORKING;
    }
    return new Reply(id, kind, values, error, seconds, new Sender(evaluator, version));
  }

  private static int[] readSeeds(JsonParser json) throws IOException {
    expect(json.hasToken(JsonToken.START_ARRAY), "seeds must be a list");
    int[] seeds = new int[1];
    int count = 0;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      expect(json.hasToken(JsonToken.VALUE_NUMBER_INT), "seeds must be whole numbers");
      expect(count < Request.MAX_SEEDS, "a request holds at most " + Request.MAX_SEEDS + " seeds");
      seeds = count < seeds.length ? seeds : Arrays.copyOf(seeds, 4 * count);
      seeds[count++] = json.getIntValue();
    }
    return Arrays.copyOf(seeds, count);
  }

  private static List<String> readOutputs(JsonParser json) throws IOException {
    expect(json.hasToken(JsonToken.START_ARRAY), "outputs must be a list");
    List<String> outputs = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      expect(json.hasToken(JsonToken.VALUE_STRING), "outputs must be names");
      outputs.add(json.getText());
    }
    return outputs;
  }

  /** A stream's builder would cost more than parsing a short list does. */
  static double[] withRoom(double[] values, int used) {
    return used < values.length ? values : Arrays.copyOf(values, 4 * used);
  }

  private static JsonParser open(byte[] bytes) throws IOException {
    JsonParser json = Json.FACTORY.createParser(bytes);
    expect(json.nextToken() == JsonToken.START_OBJECT, "not a JSON object");
    return json;
  }

  /** Moves to the value of the next field that is not null, and returns its name. */
  private static @Nullable String nextField(JsonParser json) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        return json.currentName();
      }
    }
    return null;
  }

  private static String text(JsonParser json) throws IOException {
    if (!json.hasToken(JsonToken.VALUE_STRING)) {
      throw new MalformedMessageException(json.currentName() + " must be text");
    }
    return json.getText();
  }

  static void expect(boolean holds, String problem) {
    if (!holds) {
      throw new MalformedMessageException(problem);
    }
  }

  static MalformedMessageException notJson(IOException cause) {
    return new MalformedMessageException(
        "not valid JSON: "
            + (cause instanceof JsonProcessingException json
                ? json.getOriginalMessage()
                : cause.getMessage()));
  }
}
