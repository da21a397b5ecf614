package dev.sluice.cli;

import dev.sluice.common.Json;
import dev.sluice.engine.Progress;
import dev.sluice.study.Result;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The pipes to the process that started {@link ChildCommand}. It sends lines of the form {@code
 * VERB ARGUMENT}, each closed by a tab to show that it is whole, and gets a JSON object on each
 * line.
 */
final class ParentLink {
  private final BufferedReader in =
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
  private final PrintStream out = System.out;

  record Order(String verb, String argument) {
    byte[] bytes() {
      return argument.getBytes(StandardCharsets.UTF_8);
    }
  }

  /** Null once the parent has gone, or has sent a line that is empty or was cut short. */
  @Nullable Order next() {
    String line;
    try {
      line = in.readLine();
    } catch (IOException gone) {
      return null;
    }
    int space = line == null ? -1 : line.indexOf(' ');
    return line == null || space < 0 || !line.endsWith("\t")
        ? null
        : new Order(line.substring(0, space), line.substring(space + 1, line.length() - 1));
  }

  void send(Map<String, ?> message) {
    send(Json.compact(message));
  }

  synchronized void send(byte[] json) {
    byte[] line = Arrays.copyOf(json, json.length + 1);
    line[json.length] = '\n';
    out.writeBytes(line);
    out.flush();
  }

  static Map<String, Object> describe(Progress progress) {
    Map<String, Object> message = new LinkedHashMap<>();
    message.put("result", progress.result());
    message.put("estimate", progress.search().estimate());
    if (progress.notice() != null) {
      message.put("notice", progress.notice());
    }
    return message;
  }

  void sendLast(Result result) {
    send(Map.of("result", result, "table", ResultTable.of(result), "last", true));
  }
}
