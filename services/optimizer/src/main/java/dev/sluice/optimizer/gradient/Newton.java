package dev.sluice.optimizer.gradient;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Newton's method on averaged finite differences (Cauwet et al. 2016, Algorithm 6). */
final class Newton extends Descent {
  private static final double[] SCALES = {-1, 0, 1};

  /** The paper's A, α, B and β, and whether negative curvature counts as positive. */
  record Parameters(double a, double alpha, double b, double beta, boolean downhill) {}

  private final Parameters parameters;

  Newton(Problem problem, Parameters parameters) {
    super(problem.box());
    this.parameters = parameters;
  }

  @Override
  double radius() {
    return parameters.a() / StrictMath.pow((double) iteration(), parameters.alpha());
  }

  @Override
  long wantedReplicates(int axes) {
    double wanted = parameters.b() * StrictMath.pow((double) iteration(), parameters.beta());
    return (long) Math.ceil(Math.min(1e12, wanted));
  }

  @Override
  boolean probesCentre() {
    return true;
  }

  @Override
  int largestBlock() {
    return 32;
  }

  @Override
  double cost(int axes, long samples) {
    return (2.0 * axes + 1) * (double) samples + 2.0 * axes * (axes - 1) * (double) tenth(samples);
  }

  /** The centre, two ends for each axis, then four corners for each pair of axes. */
  @Override
  Batch batch(double[] x, int first, int axes, long samples) {
    double[][] places = new double[axes][0];
    double[] centre = x;
    for (int k = 0; k < axes; k++) {
      places[k] = Stencil.places(box.axis(first + k), x[first + k], radius(), SCALES);
      centre = with(centre, first + k, places[k][1]);
    }
    List<Probe> probes = new ArrayList<>(List.of(new Probe(centre, samples)));
    for (int end = 0; end < 2 * axes; end++) {
      probes.add(
          new Probe(with(centre, first + end / 2, places[end / 2][end % 2 * 2]), samples, 0));
    }
    int firstCorner = probes.size();
    for (int k = 0; k < axes; k++) {
      for (int l = 0; l < k; l++) {
        for (int corner = 0; corner < 4; corner++) {
          double[] end = probes.get(1 + 2 * k + corner / 2).x();
          int partner = probes.size() == firstCorner ? Probe.ALONE : firstCorner;
          probes.add(
              new Probe(with(end, first + l, places[l][corner % 2 * 2]), tenth(samples), partner));
        }
      }
    }
    return new Batch(probes);
  }

  @Override
  double[] step(double[] x, int first, int axes, Batch batch, List<Summary> summaries) {
    double[] centre = batch.probes().get(0).x();
    Stencil[] stencils = new Stencil[axes];
    double[] widths = new double[axes];
    double[] gradient = new double[axes];
    double[][] hessian = new double[axes][axes];
    int corner = 1 + 2 * axes;
    for (int k = 0; k < axes; k++) {
      int i = first + k;
      stencils[k] = new Stencil(SCALES.length);
      for (int j : new int[] {0, 1 + 2 * k, 2 + 2 * k}) {
        stencils[k].add(batch.probes().get(j).x()[i], summaries.get(j));
      }
      widths[k] = batch.probes().get(2 + 2 * k).x()[i] - batch.probes().get(1 + 2 * k).x()[i];
      gradient[k] += stencils[k].slope(x[i]);
      hessian[k][k] = stencils[k].curvature().value();
      for (int l = 0; l < k; l++, corner += 4) {
        double mixed = twist(summaries.subList(corner, corner + 4)) / widths[k] / widths[l];
        hessian[k][l] = Double.isFinite(mixed) ? mixed : 0;
        hessian[l][k] = hessian[k][l];
        // Near a bound the differences are taken beside x.
        gradient[k] += hessian[k][l] * (x[first + l] - centre[first + l]);
        gradient[l] += hessian[k][l] * (x[i] - centre[i]);
      }
    }
    QuadraticModel model = new QuadraticModel(gradient, hessian);
    for (int k = 0; k < axes; k++) {
      Axis axis = box.axis(first + k);
      if (x[first + k] == (gradient[k] > 0 ? axis.lower() : axis.upper())) {
        model.pin(k);
      }
    }
    double[] step = model.step(radius() / 2, parameters.downhill());
    Arrays.setAll(step, k -> stencils[k].cautious(x[first + k], step[k], daring()));
    return step;
  }

  private static double twist(List<Summary> corners) {
    return (corners.get(3).mean() - corners.get(2).mean())
        - (corners.get(1).mean() - corners.get(0).mean());
  }

  private static long tenth(long samples) {
    return (samples + 9) / 10;
  }
}
