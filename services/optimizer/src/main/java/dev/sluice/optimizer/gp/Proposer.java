package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Chooses the next points, and holds them until their samples are in. */
final class Proposer implements Persistent {
  private final Design design;
  private final SampleHistory history;
  private final List<double[]> pending = new ArrayList<>();
  private long asked;
  private int designSize;

  Proposer(Design design, SampleHistory history) {
    this.design = design;
    this.history = history;
  }

  /** Sizes the design for the first budget that it hears of. */
  void plan(long budget) {
    designSize = asked == 0 ? design.size(budget) : designSize;
  }

  long asked() {
    return asked;
  }

  long told() {
    return asked - pending.size();
  }

  int pendingCount() {
    return pending.size();
  }

  /** Whether the point with this number, from 0, belongs to the design. */
  boolean isDesigned(long index) {
    return index < designSize;
  }

  /** Gives up the oldest pending point. */
  double[] takeOldest() {
    return pending.remove(0);
  }

  /** Up to {@code count} points without a model: of the design until it is told, then anywhere. */
  List<double[]> explore(long count, double[] start, HeldAxes slice, Randomness random) {
    return add(
        count,
        random,
        () ->
            isDesigned(told())
                ? Optional.of(design.point(asked, start, slice, random)).filter(this::isNew)
                : Optional.empty());
  }

  /** Up to {@code count} points, each chosen as if the pending ones were known. */
  List<double[]> improve(
      long count,
      long replicates,
      Surrogate model,
      TrustRegion region,
      Optional<double[]> repeat,
      Randomness random) {
    double[] lowest = model.descend(region.centre(), region);
    Predicate<double[]> allowed = x -> history.isNoisy() ? !isPending(x) : isNew(x);
    Deque<double[]> unknown = new ArrayDeque<>(pending);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < count && points.size() == i; i++) {
      while (!unknown.isEmpty()) {
        model.expect(unknown.remove(), replicates);
      }
      Acquisition acquisition = new Acquisition(model, region, replicates, allowed);
      unknown.addAll(
          add(
              1,
              random,
              () ->
                  repeat
                      .filter(x -> !isPending(x))
                      .or(() -> acquisition.maximize(lowest, random))));
      points.addAll(unknown);
    }
    return points;
  }

  /** Whether some point has not been evaluated. */
  boolean hasMore(Randomness random) {
    return design.any(x -> !history.contains(x), asked, random).isPresent();
  }

  /** Where the source has no point, takes any new one, and on a full grid with noise an old one. */
  private List<double[]> add(long count, Randomness random, Supplier<Optional<double[]>> source) {
    List<double[]> points = new ArrayList<>();
    while (points.size() < count) {
      Optional<double[]> next = source.get().or(() -> design.any(this::isNew, asked, random));
      if (next.isEmpty() && history.isNoiseFree()) {
        break;
      }
      double[] x = next.orElseGet(() -> design.anywhere(2, random));
      points.add(x);
      pending.add(x);
      asked++;
    }
    return points;
  }

  private boolean isNew(double[] x) {
    return !isPending(x) && !history.contains(x);
  }

  private boolean isPending(double[] x) {
    return pending.stream().anyMatch(each -> Arrays.equals(each, x));
  }

  @Override
  public void persist(Archive archive) {
    archive.each(pending, () -> new double[0], archive::vector);
    asked = archive.whole(asked);
    designSize = archive.whole(designSize);
  }
}
