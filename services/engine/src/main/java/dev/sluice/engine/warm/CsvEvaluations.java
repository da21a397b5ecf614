package dev.sluice.engine.warm;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Choices;
import dev.sluice.study.Outputs;
import dev.sluice.study.ParameterElement;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Takes the evaluations of a table that has a row for each. */
final class CsvEvaluations {
  private static final int NONE = CsvColumns.NONE;
  private static final int MOST_UNKNOWN_CHOICES = 8;

  private final PointMapping mapping;
  private final Outputs outputs;
  private final CsvTable table;
  private final CsvColumns columns;
  private final CsvNumbers numbers;
  private final Set<String> unknownChoices = new LinkedHashSet<>();

  private CsvEvaluations(Path file, Study study, PointMapping mapping) throws IOException {
    this.mapping = mapping;
    outputs = new Outputs(study);
    Outputs wanted = outputs;
    table =
        CsvTable.open(
            file,
            row ->
                row.stream().allMatch(cell -> cell.matches("[-+\\d.,eE]{2,}|\\d"))
                    ? 0
                    : new CsvColumns(row, mapping.elements(), wanted).found());
    columns = new CsvColumns(table.header().cells(), mapping.elements(), outputs);
    numbers = new CsvNumbers(table.delimiter());
  }

  static void read(Path file, Study study, PointMapping mapping, UsedSeeds seeds)
      throws IOException {
    CsvEvaluations source = new CsvEvaluations(file, study, mapping);
    source.checkHeader();
    source.table.forEachRow(source::look);
    source.table.forEachRow(row -> source.take(row, seeds));
    mapping.remark("Among the choices that the study lacks", source.unknownChoices);
  }

  private void checkHeader() {
    CsvTable.Line header = table.header();
    String place = "row " + header.number() + ", its header, ";
    String has = ". It has " + PointMapping.listed(header.cells());
    if (Arrays.stream(columns.elements).allMatch(column -> column == NONE)) {
      List<String> labels = mapping.elements().stream().map(ParameterElement::label).toList();
      throw new BadInputException(
          place + "names none of the parameters " + PointMapping.listed(labels) + has);
    }
    String objective =
        outputs.names().isEmpty() ? "value" : outputs.names().get(outputs.objective());
    int column = columns.outputs[outputs.objective()];
    if (column == NONE) {
      throw new BadInputException(
          place + "has no column '" + objective + "'; give the results' column that name" + has);
    }
    if (columns.ambiguity() != null) {
      throw new BadInputException("row " + header.number() + ": " + columns.ambiguity());
    }
    if (header.cell(column).equalsIgnoreCase("value") && !objective.equals("value")) {
      mapping.remark("Its value is taken for the output " + objective + ".");
    }
    mapping.remark(
        "Columns that are not in the study, so taken to have had no effect", columns.unused());
  }

  private void look(CsvTable.Line row) {
    // The first column of Optuna's export has no name, and may have been moved to the end.
    int width = columns.isExport() ? table.header().width() : table.header().cells().size();
    if (row.cells().size() > width) {
      throw new BadInputException(
          "row %s has %s cells, but the header has %s%s"
              .formatted(
                  row.number(),
                  row.cells().size(),
                  width,
                  table.delimiter() == ','
                      ? ". If a comma is a decimal mark, save the file with semicolons."
                      : ""));
    }
    for (int i = 0; i < columns.elements.length; i++) {
      if (columns.elements[i] != NONE
          && mapping.elements().get(i).choices().stream().allMatch(Number.class::isInstance)) {
        numbers.look(columns.elements[i], row.cell(columns.elements[i]));
      }
    }
    Arrays.stream(columns.outputs)
        .filter(column -> column != NONE)
        .forEach(column -> numbers.look(column, row.cell(column)));
  }

  private void take(CsvTable.Line row, UsedSeeds seeds) {
    if (row.cell(0).startsWith("#") && row.cells().size() < table.header().cells().size()) {
      return;
    }
    String state = columns.state == NONE ? "" : row.cell(columns.state).toUpperCase(Locale.ROOT);
    if (state.matches("(TRIALSTATE\\.)?(PRUNED|RUNNING|WAITING)")) {
      mapping.leaveOut(1, "pruned or unfinished");
      return;
    }
    double[] point = new double[columns.elements.length];
    for (int i = 0; i < point.length; i++) {
      ParameterElement element = mapping.elements().get(i);
      point[i] =
          columns.elements[i] == NONE
              ? Double.NaN
              : element(row, columns.elements[i], element.choices());
      if (Double.isNaN(point[i])
          && columns.elements[i] != NONE
          && element.parameter().when().isEmpty()) {
        mapping.leaveOut(1, "with a parameter missing");
        return;
      }
    }
    if (!columns.isExport() && row.cell(columns.outputs[outputs.objective()]).isEmpty()) {
      mapping.leaveOut(1, "without a value");
      return;
    }
    double[] cells = new double[outputs.width()];
    Arrays.setAll(
        cells, i -> columns.outputs[i] == NONE ? Double.NaN : number(row, columns.outputs[i]));
    String seed = columns.seed == NONE ? "" : row.cell(columns.seed).replaceAll("[.,]0$|\\D", "");
    if (seed.matches("\\d{1,10}")) {
      seeds.add(Long.parseLong(seed));
    }
    mapping.add(point, new Samples(cells.length, cells));
  }

  private double element(CsvTable.Line row, int column, List<Object> choices) {
    if (choices.isEmpty()) {
      return number(row, column);
    }
    String cell = row.cell(column);
    // The export puts a quote before text that a spreadsheet would take for a formula.
    for (String text : List.of(cell, cell.replaceFirst("^'", ""))) {
      if (Choices.find(choices, text) >= 0) {
        return Choices.find(choices, text);
      }
    }
    int[] alike =
        IntStream.range(0, choices.size())
            .filter(i -> normal(Choices.text(choices.get(i))).equalsIgnoreCase(normal(cell)))
            .toArray();
    if (alike.length == 1) {
      return alike[0];
    }
    if (CsvNumbers.isMissing(cell)) {
      return Double.NaN;
    }
    int found =
        choices.stream().allMatch(Number.class::isInstance)
            ? Choices.find(choices, Choices.text(number(row, column)))
            : -1;
    if (found < 0 && unknownChoices.size() < MOST_UNKNOWN_CHOICES) {
      unknownChoices.add("'" + cell + "'");
    }
    return found;
  }

  private static String normal(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
  }

  private double number(CsvTable.Line row, int column) {
    String cell = row.cell(column);
    if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return Boolean.parseBoolean(cell) ? 1 : 0;
    }
    try {
      return CsvNumbers.isMissing(cell) ? Double.NaN : numbers.read(column, cell);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "row %s, column %s: '%s' %s"
              .formatted(
                  row.number(),
                  table.header().cell(column),
                  PointMapping.shortened(cell),
                  e.getMessage()),
          e);
    }
  }
}
