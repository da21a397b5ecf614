package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What one model is fitted to. Points are centred on the best ones and scaled to their spread. */
final class TrainingSet {
  final Site[] sites;
  final double[] values;
  final double[] counts;
  final long[] seeds;
  final boolean sharesSeeds;
  final double unit;
  private final double[] origin;

  TrainingSet(List<Evaluated> points, ToDoubleFunction<Summary> value) {
    int n = points.size();
    int dimension = points.get(0).x().length;
    values = points.stream().mapToDouble(each -> value.applyAsDouble(each.summary())).toArray();
    counts = points.stream().mapToDouble(each -> (double) each.summary().samples()).toArray();
    seeds = points.stream().mapToLong(Evaluated::seeds).toArray();
    sharesSeeds = Arrays.stream(seeds).distinct().count() < n;
    origin = new double[dimension];
    int elite = (int) Math.ceil(Tuning.ELITE * n);
    IntStream.range(0, n)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .limit(elite)
        .forEachOrdered(i -> Vectors.addScaled(origin, 1.0 / elite, points.get(i).x(), 0));
    double squares = 0;
    for (Evaluated each : points) {
      squares += Vectors.meanSquare(Vectors.plus(each.x(), -1, origin)) / n;
    }
    unit = squares > 0 ? Math.sqrt(squares) : 1;
    sites = points.stream().map(each -> site(each.x())).toArray(Site[]::new);
  }

  int size() {
    return values.length;
  }

  Site site(double[] x) {
    double[] u = new double[x.length];
    for (int k = 0; k < u.length; k++) {
      u[k] = (x[k] - origin[k]) / unit;
    }
    return new Site(u, Vectors.dot(u, u));
  }
}
