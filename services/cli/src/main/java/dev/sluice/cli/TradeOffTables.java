package dev.sluice.cli;

import dev.sluice.study.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The verdicts on a result's constraints, and its front, as tables. */
final class TradeOffTables {
  private static final int MOST_OUTPUTS = 4;
  private static final int MOST_PARAMETERS = 6;

  private TradeOffTables() {}

  /** None for a study with one objective and no constraint on an output. */
  static List<String> of(Result result) {
    List<String> tables = new ArrayList<>();
    if (!result.recommendation().constraints().isEmpty()) {
      tables.add(verdicts(result));
    }
    if (!result.front().isEmpty()) {
      tables.add(front(result));
    }
    return tables;
  }

  private static String verdicts(Result result) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("constraint", "start", "recommended"));
    List<Result.Judged> found = result.recommendation().constraints();
    for (int i = 0; i < found.size(); i++) {
      rows.add(
          List.of(
              found.get(i).constraint(),
              word(result.start().constraints().get(i).verdict()),
              word(found.get(i).verdict())));
    }
    return Columns.aligned(rows);
  }

  private static String front(Result result) {
    Result.Point balanced = result.recommendation();
    List<String> outputs = balanced.outputs().keySet().stream().limit(MOST_OUTPUTS).toList();
    List<String> parameters =
        result.front().stream()
            .flatMap(it -> it.params().keySet().stream())
            .distinct()
            .limit(MOST_PARAMETERS)
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.of(List.of("front"), outputs, parameters).flatMap(List::stream).toList());
    for (Result.Point point : result.front()) {
      List<String> row = new ArrayList<>();
      row.add(
          rows.size()
              + (point.equals(balanced) ? " balanced" : "")
              + (point.worstVerdict() == Result.Feasibility.UNCLEAR ? " unclear" : ""));
      for (String name : outputs) {
        List<String> cells = ResultTable.meanAndInterval(point.outputs().get(name));
        row.add(cells.get(0) + " (" + cells.get(1) + ")");
      }
      parameters.forEach(
          name ->
              row.add(
                  point.params().containsKey(name)
                      ? ResultTable.value(point.params().get(name))
                      : "-"));
      rows.add(row);
    }
    boolean cut =
        balanced.outputs().size() > MOST_OUTPUTS || balanced.params().size() > MOST_PARAMETERS;
    return Columns.aligned(rows) + (cut ? "  The other columns are in the JSON result.\n" : "");
  }

  private static String word(Result.Feasibility verdict) {
    return verdict.name().toLowerCase(Locale.ROOT);
  }
}
