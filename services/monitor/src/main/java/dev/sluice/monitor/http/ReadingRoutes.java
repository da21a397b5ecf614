package dev.sluice.monitor.http;

import dev.sluice.monitor.Studies;
import dev.sluice.monitor.WatchedStudy;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.monitor.page.Pages;
import dev.sluice.monitor.page.Views;
import dev.sluice.monitor.report.EvaluationsCsv;
import dev.sluice.study.Study;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/** The routes that change nothing. */
final class ReadingRoutes {
  private static final String HTML = "text/html; charset=utf-8";

  private final Meters meters;
  private final Studies studies;
  private final Mono<Void> closing;
  private final Allowance streams =
      new Allowance(
          WebServer.MAX_EVENT_STREAMS,
          "the server sends at most " + WebServer.MAX_EVENT_STREAMS + " event streams at once");
  private final Allowance downloads =
      new Allowance(
          WebServer.MAX_DOWNLOADS,
          "the server sends at most " + WebServer.MAX_DOWNLOADS + " tables of evaluations at once");

  ReadingRoutes(Meters meters, Studies studies, Mono<Void> closing) {
    this.meters = meters;
    this.studies = studies;
    this.closing = closing;
  }

  List<Route> all() {
    return List.of(
        new Route("GET", "/", call -> Response.of(200, HTML, Pages.live(meters.role()))),
        Router.HEALTH,
        new Route("GET", "/metrics", call -> metrics()),
        new Route("GET", "/studies", call -> list(call.flag("brief"))),
        ofStudy("", study -> Response.json(200, study.latest().result())),
        ofStudy("/events", this::events),
        ofStudy("/report.html", ReadingRoutes::report),
        ofStudy("/evaluations.csv", this::evaluations));
  }

  private Route ofStudy(String path, Function<WatchedStudy, Response> handler) {
    return new Route(
        "GET",
        "/studies/{name}" + path,
        call ->
            handler.apply(
                studies.find(call.name()).orElseThrow(() -> HttpError.noSuchStudy(call.name()))));
  }

  private Response metrics() {
    byte[] text = meters.scrape().getBytes(StandardCharsets.UTF_8);
    return Response.of(200, "text/plain; version=0.0.4; charset=utf-8", text);
  }

  private Response list(boolean brief) {
    return Response.json(
        200,
        studies.all().stream()
            .sorted(Comparator.comparing(each -> each.study().name()))
            .map(
                each ->
                    brief
                        ? Views.brief(each, meters.workers())
                        : Views.status(each, meters.workers()))
            .toList());
  }

  private Response events(WatchedStudy study) {
    return Response.streaming(
        "text/event-stream", streams.during(1, Events.of(study, meters, closing)));
  }

  private static Response report(WatchedStudy study) {
    return Response.of(200, HTML, Pages.report(study.latest(), study.history()));
  }

  private Response evaluations(WatchedStudy study) {
    if (!study.keepsLog()) {
      throw new HttpError(404, "this run keeps no evaluations; with --out DIR it would");
    }
    // The header of a wide table would go out before its log is first read.
    study.requireReadable();
    Study definition = study.latest().study();
    String file = definition.name() + "-evaluations.csv";
    return Response.streaming(
            "text/csv; charset=utf-8",
            downloads.during(
                1, Download.of(out -> EvaluationsCsv.write(definition, study::readLog, out))))
        .withHeader("Content-Disposition", "attachment; filename=\"" + file + "\"");
  }
}
