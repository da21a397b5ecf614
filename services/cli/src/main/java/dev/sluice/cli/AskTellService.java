package dev.sluice.cli;

import dev.sluice.common.FailureException;
import dev.sluice.common.Json;
import dev.sluice.engine.AskTellRun;
import dev.sluice.log.Journal;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Wire;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Lets the parent process do a study's evaluations. Each order but {@code tell} gets one answer.
 *
 * <ul>
 *   <li>{@code ask N}: up to N requests, once all that was told is committed
 *   <li>{@code find ID}: that request, if the study waits for it
 *   <li>{@code tell REPLY}
 *   <li>{@code status}: the result so far
 * </ul>
 */
final class AskTellService {
  private final ParentLink parent;
  private final AskTellRun run;

  private AskTellService(ParentLink parent, AskTellRun run) {
    this.parent = parent;
    this.run = run;
  }

  /** Serves until the parent leaves, which stops a study that is not over. */
  static void serve(ParentLink parent, Study study, Path folder) {
    Result result;
    try (AskTellRun run = new AskTellRun(study, Journal.open(folder))) {
      Outputs outputs = new Outputs(study);

      parent.send(Map.of("outputs", outputs.names(), "required", outputs.requiredNames()));
      AskTellService service = new AskTellService(parent, run);
      for (ParentLink.Order order = parent.next(); order != null; order = parent.next()) {
        service.obey(order);
      }
      run.stop();
      result = run.progress().result();
    }
    RunFolder.keep(folder, result);
    parent.sendLast(result);
  }

  private void obey(ParentLink.Order order) {
    switch (order.verb()) {
      case "tell" -> run.tell(Wire.decodeReply(order.bytes()));
      case "ask" -> send("requests", run.ask(Integer.parseInt(order.argument())));
      case "find" -> send("found", Stream.ofNullable(run.find(order.argument())).toList());
      case "status" -> parent.send(ParentLink.describe(run.progress()));
      default -> throw new FailureException("unknown order: " + order.verb());
    }
  }

  private void send(String key, List<Request> requests) {
    parent.send(
        Json.generate(
            json -> {
              json.writeStartObject();
              json.writeBooleanField("over", run.isOver());
              json.writeArrayFieldStart(key);
              for (Request request : requests) {
                json.writeRawValue(new String(Wire.encode(request), StandardCharsets.UTF_8));
              }
              json.writeEndArray();
              json.writeEndObject();
            }));
  }
}
