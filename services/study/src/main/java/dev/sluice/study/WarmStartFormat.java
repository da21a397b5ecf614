package dev.sluice.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes {@code warmStart}: a list of paths, or the block of numbers that they came to. A
 * row of {@code points} has the parameters' elements, the number of evaluations, and each output's
 * {@link EarlierPoint.Tally}.
 */
final class WarmStartFormat {
  static final List<String> KEYS = List.of("sources", "notes", "firstSeed", "points");
  private static final int TALLY_LENGTH = 3;

  private WarmStartFormat() {}

  /** Opens no file. */
  static WarmStart read(Field field, Study study) {
    if (!field.isBlock()) {
      List<String> sources = texts(field, "the path of a run's folder or of a CSV file");
      return new WarmStart(sources, null, null);
    }
    if (!field.get("points").isList()) {
      field.expected("run folders or CSV files as a list, such as [runs/yesterday, measured.csv]");
      return WarmStart.NONE;
    }
    field.allowOnly(KEYS, key -> null);
    int elements = study.startOfAll().length;
    int outputs = Math.max(1, study.outputs().size());
    List<EarlierPoint> points = new ArrayList<>();
    for (Field row : field.get("points").items()) {
      List<Field> cells = row.items();
      int length = elements + 1 + TALLY_LENGTH * outputs;
      if (cells.size() == length) {
        points.add(point(cells, elements));
      } else {
        row.fault(
            "give "
                + length
                + " numbers: the point, its evaluations, and each output's count, mean and sum of squared deviations");
      }
    }
    Long firstSeed = field.get("firstSeed").whole(0, Integer.MAX_VALUE);
    return new WarmStart(
        texts(field.get("sources"), "a name"),
        null,
        new WarmStart.Loaded(
            points,
            Objects.requireNonNullElse(firstSeed, 0L),
            texts(field.get("notes"), "a sentence")));
  }

  /** Null if there is none. */
  static @Nullable Object toJson(WarmStart warmStart) {
    WarmStart.Loaded loaded = warmStart.loaded();
    if (loaded == null) {
      return warmStart.isPending() ? warmStart.sources() : null;
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("sources", warmStart.sources());
    json.put("notes", loaded.notes());
    json.put("firstSeed", loaded.firstSeed());
    json.put("points", loaded.points().stream().map(WarmStartFormat::row).toList());
    return json;
  }

  private static List<Number> row(EarlierPoint point) {
    List<Number> row = new ArrayList<>();
    Arrays.stream(point.params()).forEach(row::add);
    row.add(point.samples());
    for (EarlierPoint.Tally tally : point.outputs()) {
      Collections.addAll(row, tally.count(), tally.mean(), tally.squares());
    }
    return row;
  }

  private static EarlierPoint point(List<Field> cells, int elements) {
    double[] params = new double[elements];
    Arrays.setAll(params, i -> Objects.requireNonNullElse(cells.get(i).number(), Double.NaN));
    cells.stream()
        .skip(elements)
        .filter(cell -> !cell.given())
        .forEach(cell -> cell.expected("a number"));
    long samples =
        Objects.requireNonNullElse(cells.get(elements).whole(1, StudyLimits.INTEGER), 1L);
    List<EarlierPoint.Tally> tallies = new ArrayList<>();
    for (int i = elements + 1; i < cells.size(); i += TALLY_LENGTH) {
      double squares = Objects.requireNonNullElse(cells.get(i + 2).number(), 0.0);
      if (squares < 0) {
        cells.get(i + 2).expected("a sum of squares, which is 0 or more");
      }
      tallies.add(
          new EarlierPoint.Tally(
              Objects.requireNonNullElse(cells.get(i).whole(0, samples), 0L),
              Objects.requireNonNullElse(cells.get(i + 1).number(), 0.0),
              squares));
    }
    return new EarlierPoint(params, samples, tallies);
  }

  /** A list, or one text alone. */
  private static List<String> texts(Field field, String what) {
    List<Field> items = field.isList() || !field.given() ? field.items() : List.of(field);
    for (Field item : items) {
      if (!item.given()
          || item.raw().isBlank()
          || item.raw().chars().anyMatch(Character::isISOControl)) {
        item.expected(what);
      }
    }
    return items.stream().map(Field::raw).toList();
  }
}
