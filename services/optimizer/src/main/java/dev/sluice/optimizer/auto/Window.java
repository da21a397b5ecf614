package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.auto.Row.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The pairs near a frame's centre, as rows of a regression.
 *
 * @param unit the value that 1 stands for in the rows; the values' mean spread
 */
record Window(Terms terms, List<Row> rows, double unit) {
  private static final double FAINT = 0.02;
  private static final double EDGE = 1.25;

  /**
   * Nothing if the values do not differ, or overflow.
   *
   * @param reach the window's radius
   */
  static Optional<Window> of(Collection<Pair> all, Frame frame, double reach, boolean commonSeeds) {
    List<Pair> pairs =
        Failures.resolved(
            Penalties.lowered(
                all.stream().filter(pair -> weight(radius(pair, frame) / reach) > FAINT).toList()),
            frame);
    if (pairs.isEmpty()) {
      return Optional.empty();
    }
    double[] evens = pairs.stream().mapToDouble(Pair::even).sorted().toArray();
    double level = evens[evens.length / 2];
    double unit =
        pairs.stream()
            .mapToDouble(
                pair ->
                    (Math.abs(pair.odd()) + (commonSeeds ? 0 : Math.abs(pair.even() - level)))
                        / evens.length)
            .sum();
    if (!(unit > 0 && Double.isFinite(unit))) {
      return Optional.empty();
    }
    List<Place> places =
        pairs.stream()
            .map(
                pair ->
                    place(
                        pair,
                        frame,
                        reach,
                        commonSeeds
                            ? 0
                            : Math.max(0, pair.even() - evens[evens.length / 10]) / unit))
            .toList();
    Terms terms =
        new Terms(
            frame,
            places.stream()
                .filter(place -> Vectors.meanSquare(place.arm()) > 0)
                .mapToDouble(Place::weight)
                .sum());
    List<Row> rows = new ArrayList<>();
    Row earlier = null;
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      Place place = places.get(i);
      double[] odd = terms.at(pair.plus().x(), Vectors.plus(place.middle(), 1, place.arm()));
      double[] even = terms.at(pair.minus().x(), Vectors.plus(place.middle(), -1, place.arm()));
      for (int j = 0; j < odd.length; j++) {
        odd[j] = (odd[j] - even[j]) / 2;
        even[j] += odd[j];
      }
      rows.add(new Row(odd, pair.odd() / unit, true, pair.noise() / unit / unit, place));
      Row row = new Row(even, (pair.even() - level) / unit, false, Double.NaN, place);
      if (!commonSeeds) {
        rows.add(row);
      } else if (earlier != null && pairs.get(i - 1).batch() == pair.batch()) {
        rows.add(difference(row, earlier));
      }
      earlier = row;
    }
    return Optional.of(new Window(terms, rows, unit));
  }

  /** The weight of a pair whose radius is this share of the reach. */
  static double weight(double share) {
    double square = share * share / (EDGE * EDGE);
    double sixth = square * square * square;
    return 1 / (1 + sixth * sixth);
  }

  /** How many samples lie within a radius. */
  double samples(double radius) {
    return rows.stream()
        .filter(Row::odd)
        .map(Row::place)
        .mapToDouble(place -> 2 * weight(place.radius() / radius) * (double) place.replicates())
        .sum();
  }

  /** Whether many pairs' two values are equal, as with successes and failures, or on a plateau. */
  boolean isTied() {
    long tied =
        rows.stream()
            .filter(
                row -> row.odd() && row.value() == 0 && Vectors.meanSquare(row.place().arm()) > 0)
            .count();
    return tied > rows.size() / 10;
  }

  /**
   * Whether the outer pairs hardly ever differ although inner ones do: the rim lies on a plateau.
   */
  boolean isFlatOutside() {
    double[] all = new double[2];
    double[] differing = new double[2];
    for (Row row : rows) {
      if (row.odd()) {
        int outer = row.place().radius() > 0.6 ? 1 : 0;
        all[outer] += row.place().weight();
        differing[outer] += row.value() == 0 ? 0 : row.place().weight();
      }
    }
    double byChance = all[0] * (differing[0] + differing[1]) / (all[0] + all[1]);
    return differing[1] < 0.25 * all[1] && differing[0] > byChance + Math.sqrt(byChance);
  }

  /** Whether there are so many more rows than terms that a fit's errors can be believed. */
  boolean isAmple() {
    return rows.size() > 4 * terms.size();
  }

  private static double radius(Pair pair, Frame frame) {
    return Math.sqrt(
        (Vectors.meanSquare(frame.coordinates(pair.plus().x()))
                + Vectors.meanSquare(frame.coordinates(pair.minus().x())))
            / 2);
  }

  private static Place place(Pair pair, Frame frame, double reach, double height) {
    double[] plus = frame.coordinates(pair.plus().x());
    double[] arm = Vectors.scaled(0.5, Vectors.plus(plus, -1, frame.coordinates(pair.minus().x())));
    double[] middle = Vectors.plus(plus, -1, arm);
    double radius = Math.sqrt(Vectors.meanSquare(middle) + Vectors.meanSquare(arm));
    return new Place(middle, arm, radius, height, pair.replicates(), weight(radius / reach));
  }

  /** Whatever depends on the seed alone cancels. */
  private static Row difference(Row a, Row b) {
    Place outer = a.place().radius() > b.place().radius() ? a.place() : b.place();
    return new Row(
        Vectors.plus(a.terms(), -1, b.terms()), a.value() - b.value(), false, Double.NaN, outer);
  }
}
