package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one model is fitted to. Points are scaled to their spread around the best ones. */
final class TrainingSet {
  final Geometry geometry;
  final double[][] sites;
  final double[] values;
  final double[] counts;
  final long[] seeds;
  final boolean sharesSeeds;
  final double unit;

  /** A model whose mean is this one's prior mean, and that mean at each site. */
  final @Nullable Posterior guide;

  final double[] guided;

  /** Where the points lie. Off it, the model has the value that it has on it. */
  final HeldAxes slice;

  private final double[] origin;

  TrainingSet(
      Geometry geometry,
      List<SampledPoint> points,
      Function<Summary, Moments> response,
      @Nullable Posterior guide) {
    this(geometry, points, response, guide, HeldAxes.WHOLE);
  }

  TrainingSet(
      Geometry geometry,
      List<SampledPoint> points,
      Function<Summary, Moments> response,
      @Nullable Posterior guide,
      HeldAxes slice) {
    this.slice = slice;
    this.geometry = geometry;
    this.guide = guide;
    int n = points.size();
    values = points.stream().mapToDouble(it -> response.apply(it.summary()).mean()).toArray();
    counts =
        points.stream().mapToDouble(it -> (double) response.apply(it.summary()).count()).toArray();
    seeds = points.stream().mapToLong(SampledPoint::seeds).toArray();
    sharesSeeds = Arrays.stream(seeds).distinct().count() < n;
    origin = eliteMean(points, values);
    double squares = 0;
    for (SampledPoint each : points) {
      double distance = geometry.distance(each.x(), origin);
      squares += distance * distance / n;
    }
    unit = squares > 0 ? Math.sqrt(squares) : 1;
    sites = points.stream().map(it -> site(it.x())).toArray(double[][]::new);
    guided = points.stream().mapToDouble(it -> guess(it.x())).toArray();
  }

  /** The mean of the best quarter of the points. */
  static double[] eliteMean(List<SampledPoint> points, double[] values) {
    double[] mean = new double[points.get(0).x().length];
    int elite = (values.length + 3) / 4;
    IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .limit(elite)
        .forEachOrdered(i -> Vectors.addScaled(mean, 1.0 / elite, points.get(i).x(), 0));
    return mean;
  }

  int size() {
    return values.length;
  }

  /** The axes of which the guide knows nothing. */
  int[] addedAxes() {
    return (guide == null ? HeldAxes.WHOLE : guide.data.slice).held;
  }

  double[] site(double[] x) {
    double[] u = slice.project(x);
    for (int k = 0; k < u.length; k++) {
      u[k] = geometry.unordered[k] ? u[k] : (u[k] - origin[k]) / unit;
    }
    return u;
  }

  /** The guide's value at x, or NaN without a guide. */
  double guess(double[] x) {
    return guide == null ? Double.NaN : guide.warp.toValue(guide.mean(x));
  }
}
