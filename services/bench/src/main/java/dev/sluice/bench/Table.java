package dev.sluice.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** Rows of results. A {@code Double} is printed short and saved in full. */
public final class Table {
  private static final CSVFormat CSV = CSVFormat.DEFAULT;

  private final List<List<?>> rows = new ArrayList<>();

  public Table(String... columns) {
    this(List.of(columns));
  }

  public Table(List<String> columns) {
    rows.add(List.copyOf(columns));
  }

  public void add(Object... cells) {
    addRow(List.of(cells));
  }

  public void addRow(List<?> cells) {
    if (cells.size() != rows.get(0).size()) {
      throw new IllegalArgumentException(cells + " does not fit the columns " + rows.get(0));
    }
    rows.add(List.copyOf(cells));
  }

  String toCsv() {
    return rows.stream().map(row -> CSV.format(row.toArray()) + "\n").collect(Collectors.joining());
  }

  /** Aligned, so that it reads well on a terminal too. */
  String toMarkdown() {
    List<List<String>> cells = new ArrayList<>();
    rows.forEach(row -> cells.add(row.stream().map(Table::text).toList()));
    int[] widths = new int[cells.get(0).size()];
    Arrays.setAll(widths, i -> cells.stream().mapToInt(row -> row.get(i).length()).max().orElse(1));
    cells.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    StringBuilder text = new StringBuilder();
    for (List<String> row : cells) {
      for (int i = 0; i < widths.length; i++) {
        text.append("| ")
            .append(row.get(i))
            .append(" ".repeat(widths[i] + 1 - row.get(i).length()));
      }
      text.append("|\n");
    }
    return text.toString();
  }

  private static String text(Object cell) {
    return cell instanceof Double number ? Statistics.compact(number) : cell.toString();
  }
}
