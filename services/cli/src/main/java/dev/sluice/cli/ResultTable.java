package dev.sluice.cli;

import dev.sluice.study.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A result as short tables for a person to read. */
final class ResultTable {
  private static final int MOST_ELEMENTS = 6;
  private static final int MOST_PARAMETERS = 40;
  private static final int MOST_OUTPUTS = 40;

  private ResultTable() {}

  static String of(Result result) {
    List<String> sections = new ArrayList<>(List.of(headline(result) + "\n", parameters(result)));
    if (!result.ranking().isEmpty()) {
      sections.add(1, RankingTable.of(result));
    }
    if (result.recommendation().mean() != null) {
      sections.add(figures(result));
      if (!result.recommendation().outputs().isEmpty()) {
        sections.add(outputs(result));
        sections.addAll(TradeOffTables.of(result));
      }
    } else if (result.state() != Result.State.FINISHED) {
      sections.add("This is the answer so far. It has not been measured on fresh seeds.\n");
    }
    if (!result.members().isEmpty()) {
      sections.add(members(result));
    }
    if (!result.notes().isEmpty()) {
      sections.add(String.join("\n", result.notes()) + "\n");
    }
    if (result.error() != null) {
      sections.add("Error: " + result.error() + "\n");
    }
    return Terminal.printable(String.join("\n", sections));
  }

  private static String headline(Result result) {
    String reason =
        result.stopReason() == null
            ? ""
            : switch (result.stopReason()) {
              case TIME -> " (out of time)";
              case CONVERGED -> result.ranking().isEmpty() ? " (converged)" : " (settled)";
              case TARGET -> " (target reached)";
              case TOLERANCE -> " (within the tolerance)";
              case EVALUATIONS, USER, ERROR -> "";
            };
    return result.study()
        + ": "
        + result.state().name().toLowerCase(Locale.ROOT)
        + reason
        + ", "
        + Numbers.count(result.evaluations())
        + (result.ranking().isEmpty()
            ? " evaluations by " + result.solver()
            : " evaluations of " + Numbers.count(result.ranking().size()) + " candidates")
        + (result.failedEvaluations() == 0
            ? ""
            : ", " + Numbers.count(result.failedEvaluations()) + " failed")
        + (result.resentEvaluations() == 0
            ? ""
            : ", " + Numbers.count(result.resentEvaluations()) + " sent again");
  }

  private static String parameters(Result result) {
    Result.Region box = result.remainingBox();
    Map<String, Object> params = result.recommendation().params();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("parameter", "recommended", box == null ? "" : "remaining box"));
    for (String name : params.keySet().stream().limit(MOST_PARAMETERS).toList()) {
      rows.add(
          List.of(
              name,
              value(params.get(name)),
              box == null
                  ? ""
                  : value(box.low().get(name)) + " to " + value(box.high().get(name))));
    }
    if (params.size() > MOST_PARAMETERS) {
      rows.add(
          List.of(
              "…", "and " + (params.size() - MOST_PARAMETERS) + " more, in the JSON result", ""));
    }
    return Columns.aligned(rows);
  }

  private static String figures(Result result) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("on fresh seeds", "mean", intervalHeading(result), "samples"));
    rows.add(figure(result.keptStart() ? "start, kept" : "start", result.start()));
    if (!result.keptStart()) {
      rows.add(figure("recommended", result.recommendation()));
    }
    Result.Gain gain = result.keptStart() ? null : result.gain();
    if (gain != null) {
      rows.add(figure("gain", gain.mean(), gain.low(), gain.high(), ""));
    }
    return Columns.aligned(rows)
        + (gain != null && isPaired(gain, result)
            ? "\nThe gain compares both points on the same seeds, so it is not the difference of the means.\n"
            : "");
  }

  private static String outputs(Result result) {
    Map<String, Result.Estimate> found = result.recommendation().outputs();
    String interval = intervalHeading(result);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("output", "start", interval, "recommended", interval));
    for (String name : found.keySet().stream().limit(MOST_OUTPUTS).toList()) {
      List<String> row = new ArrayList<>(List.of(name));
      row.addAll(meanAndInterval(result.start().outputs().get(name)));
      row.addAll(meanAndInterval(found.get(name)));
      rows.add(row);
    }
    int more = found.size() - MOST_OUTPUTS;
    return Columns.aligned(rows)
        + (more > 0 ? "  … and " + more + " more, in the JSON result\n" : "");
  }

  private static String intervalHeading(Result result) {
    return Math.round(100 * result.recommendation().confidence()) + "% interval";
  }

  /** Whether a reader who subtracts the two means would get a visibly different gain. */
  private static boolean isPaired(Result.Gain gain, Result result) {
    Double start = result.start().mean();
    Double found = result.recommendation().mean();
    if (start == null || found == null || gain.low() == null || gain.high() == null) {
      return false;
    }
    double width = gain.high() - gain.low();
    return width > 0 && Math.abs(Math.abs(gain.mean()) - Math.abs(found - start)) > width / 20;
  }

  private static List<String> figure(String label, Result.Point point) {
    return figure(
        label,
        point.mean(),
        point.low(),
        point.high(),
        Numbers.count(point.samples())
            + (point.failed() == 0 ? "" : " (" + point.failed() + " failed)"));
  }

  private static List<String> figure(
      String label,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high,
      String samples) {
    List<String> cells = meanAndInterval(mean, low, high);
    return List.of(label, cells.get(0), cells.get(1), samples);
  }

  static List<String> meanAndInterval(Result.@Nullable Estimate it) {
    return it == null ? List.of("-", "-") : meanAndInterval(it.mean(), it.low(), it.high());
  }

  static List<String> meanAndInterval(
      @Nullable Double mean, @Nullable Double low, @Nullable Double high) {
    if (mean == null || low == null || high == null) {
      return List.of(mean == null ? "-" : Numbers.rounded(mean, 6), "-");
    }
    double margin = (high - low) / 2;
    return List.of(
        Numbers.resolving(mean, margin),
        Numbers.resolving(low, margin) + " to " + Numbers.resolving(high, margin));
  }

  private static String members(Result result) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("member", "evaluations", ""));
    for (Result.Member member : result.members()) {
      rows.add(
          List.of(
              member.name(), Numbers.count(member.evaluations()), member.leading() ? "leads" : ""));
    }
    return Columns.aligned(rows);
  }

  static String value(@Nullable Object value) {
    if (value instanceof List<?> elements) {
      String first =
          elements.stream()
              .limit(MOST_ELEMENTS)
              .map(it -> it instanceof Double real ? Numbers.rounded(real, 4) : value(it))
              .collect(Collectors.joining(", "));
      return "["
          + first
          + (elements.size() > MOST_ELEMENTS ? ", … " + elements.size() + " in all]" : "]");
    }
    return value instanceof Double real ? Numbers.rounded(real, 6) : String.valueOf(value);
  }
}
