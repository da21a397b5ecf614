package dev.sluice.cli;

import dev.sluice.study.Result;
import java.util.ArrayList;
import java.util.List;

/** A result's candidates as a table, with a word on what is settled. */
final class RankingTable {
  private static final int MOST_ROWS = 30;
  private static final int MOST_ERRORS = 5;

  private RankingTable() {}

  static String of(Result result) {
    List<Result.Ranked> ranking = result.ranking();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("", "candidate", "mean", "95% interval", "samples", "behind", "95% interval", ""));
    for (Result.Ranked it : ranking.subList(0, Math.min(MOST_ROWS, ranking.size()))) {
      boolean first = rows.size() == 1;
      List<String> row = new ArrayList<>(List.of(Integer.toString(rows.size()), it.name()));
      row.addAll(ResultTable.meanAndInterval(it.mean(), it.low(), it.high()));
      row.add(
          Numbers.count(it.samples()) + (it.failed() == 0 ? "" : " (" + it.failed() + " failed)"));
      row.addAll(
          first
              ? List.of("", "")
              : ResultTable.meanAndInterval(
                  it.behind().mean(), it.behind().low(), it.behind().high()));
      row.add(it.missesLimit() ? "breaks a constraint" : first ? "" : verdict(it));
      rows.add(row);
    }
    StringBuilder text = new StringBuilder(Columns.aligned(rows));
    if (ranking.size() > MOST_ROWS) {
      text.append("  … and ")
          .append(ranking.size() - MOST_ROWS)
          .append(" more, in the JSON result\n");
    }
    long open = ranking.stream().skip(1).filter(it -> !it.settled()).count();
    text.append('\n')
        .append(ranking.get(0).name())
        .append(
            open == 0
                ? " comes first, and that is settled.\n"
                : " leads, but "
                    + open
                    + (open == 1 ? " other" : " others")
                    + " could still be better.\n");
    ranking.stream()
        .filter(it -> it.error() != null)
        .limit(MOST_ERRORS)
        .forEach(it -> text.append(it.name()).append(" failed: ").append(it.error()).append('\n'));
    return text.toString();
  }

  private static String verdict(Result.Ranked it) {
    if (it.settled()) {
      return "settled";
    }
    return it.moreSamples() == null
        ? "open"
        : "open: about " + Numbers.rounded((double) it.moreSamples(), 2) + " more samples";
  }
}
