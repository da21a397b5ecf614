package dev.sluice.optimizer.gradient;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Fabian's stochastic gradient method with redundant differences (Cauwet et al. 2016, Algorithm 5).
 * Without a given gain, each axis gets 2 / curvature, which is the paper's a = 1 on its sphere.
 */
final class Fabian extends Descent {
  private final double gamma;
  private final double a;
  private final double c;
  private final int parallelism;

  /** The signed scales ±uⱼ = ±1/j. */
  private final double[] scales;

  private double[] curvatures;
  private double[] curvatureWeights;

  /** The gain {@code a} is NaN if it is to be calibrated. */
  Fabian(Problem problem, double gamma, double a, double c) {
    super(problem.box());
    this.gamma = gamma;
    this.a = a;
    this.c = c;
    parallelism = problem.parallelism();
    // s is the least even number that is at least 1/(2γ) − 1.
    scales = new double[2 * (int) Math.max(1, Math.ceil((0.5 / gamma - 1) / 2 - 1e-9))];
    Arrays.setAll(scales, j -> (j % 2 == 0 ? 1.0 : -1.0) / (1 + (j >> 1)));
    curvatures = new double[problem.dimension()];
    curvatureWeights = new double[problem.dimension()];
  }

  @Override
  double radius() {
    return c / FastMath.pow((double) iteration(), gamma);
  }

  @Override
  long wantedReplicates(int axes) {
    return Math.max(1, (long) (parallelism / cost(axes, 1)));
  }

  @Override
  boolean probesCentre() {
    return isCalibrating();
  }

  @Override
  int largestBlock() {
    return 256;
  }

  @Override
  double cost(int axes, long samples) {
    return (double) samples * (axes * scales.length + (isCalibrating() ? 1 : 0));
  }

  @Override
  Batch batch(double[] x, int first, int axes, long samples) {
    List<double[]> points = new ArrayList<>(axes * scales.length + 1);
    if (isCalibrating()) {
      points.add(x);
    }
    double radius = radius();
    for (int i = first; i < first + axes; i++) {
      for (double place : Stencil.places(box.axis(i), x[i], radius, scales)) {
        points.add(with(x, i, place));
      }
    }
    return Batch.comparing(points, samples);
  }

  @Override
  double[] step(double[] x, int first, int axes, Batch batch, List<Summary> summaries) {
    double[] step = new double[axes];
    for (int k = 0; k < axes; k++) {
      int i = first + k;
      Stencil stencil = new Stencil(scales.length + 1);
      int from = k * scales.length + (isCalibrating() ? 1 : 0);
      for (int j = from; j < from + scales.length; j++) {
        stencil.add(batch.probes().get(j).x()[i], summaries.get(j));
      }
      double downhill = -stencil.slope(x[i]) / (double) iteration();
      if (isCalibrating()) {
        stencil.add(box.axis(i).snap(x[i]), summaries.get(0));
        step[k] = calibrated(i, downhill, stencil.curvature());
      } else {
        step[k] = a * downhill;
      }
      step[k] = stencil.cautious(x[i], step[k], daring());
    }
    return step;
  }

  @Override
  public void persist(Archive archive) {
    super.persist(archive);
    curvatures = archive.vector(curvatures);
    curvatureWeights = archive.vector(curvatureWeights);
  }

  private boolean isCalibrating() {
    return Double.isNaN(a);
  }

  private double calibrated(int axis, double downhill, Stencil.Curvature seen) {
    // Later measurements count for more, since they were taken nearer to the optimum.
    double weight = seen.weight() * (double) iteration();
    if (weight > 0) {
      curvatureWeights[axis] += weight;
      curvatures[axis] += weight / curvatureWeights[axis] * (seen.value() - curvatures[axis]);
    }
    // A flat axis has no finite gain. These limits shrink, yet add up to any distance.
    double limit = c / Math.sqrt((double) iteration());
    return Math.max(-limit, Math.min(limit, 2 * downhill / Math.abs(curvatures[axis])));
  }
}
