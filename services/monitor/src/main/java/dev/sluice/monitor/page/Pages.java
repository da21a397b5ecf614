package dev.sluice.monitor.page;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.Json;
import dev.sluice.engine.Progress;
import dev.sluice.log.LogRecord;
import dev.sluice.monitor.Sha256;
import dev.sluice.monitor.metrics.Meters;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The live page and the report, each as one HTML file that loads nothing. */
public final class Pages {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final List<String> SCRIPTS =
      List.of(
          "format.js",
          "scales.js",
          "chart.js",
          "views.js",
          "answers.js",
          "tradeoffs.js",
          "study.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Pages() {}

  public static byte[] live(Meters.Role role) {
    return page("live.js", "'self'", Map.of("role", role), "This page needs JavaScript.");
  }

  public static byte[] report(Progress progress, List<LogRecord.Checkpoint> history) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("status", Views.status(progress, Optional.empty()));
    data.put("history", Views.history(progress.study(), history));
    return page("report.js", "'none'", data, text(Json.pretty(progress.result())));
  }

  private static byte[] page(String entry, String connections, Object data, String withoutScripts) {
    String style = resource(UPLOT + "dist/uPlot.min.css") + resource("page.css");
    String script =
        "/* uPlot\n"
            + resource(UPLOT + "LICENSE")
            + "*/\n"
            + resource(UPLOT + "dist/uPlot.iife.min.js")
            + Stream.concat(SCRIPTS.stream(), Stream.of(entry))
                .map(Pages::resource)
                .collect(Collectors.joining("\n", "\n", ""));
    String policy =
        "default-src 'none'; base-uri 'none'; img-src data:; connect-src %s; style-src %s; script-src %s"
            .formatted(connections, fingerprint(style), fingerprint(script));
    Map<String, String> slots =
        Map.of(
            "policy", policy,
            "style", style,
            "script", script,
            // In JSON a "<" can only be inside a string, where the escape means the same.
            "data", text(Json.compact(data)).replace("<", "\\u003c"),
            "plain", withoutScripts.replace("&", "&amp;").replace("<", "&lt;"));
    // One pass, so that nothing inserted is taken for a slot.
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))))
        .getBytes(StandardCharsets.UTF_8);
  }

  private static String fingerprint(String source) {
    return "'sha256-" + Base64.getEncoder().encodeToString(Sha256.of(source)) + "'";
  }

  /** A browser drops carriage returns before it checks a fingerprint. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(Pages.class.getResourceAsStream(name), name)) {
      return text(in.readAllBytes()).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(byte[] utf8) {
    return new String(utf8, StandardCharsets.UTF_8);
  }
}
