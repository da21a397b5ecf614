package dev.sluice.optimizer.exact;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Descent along finite-difference gradients, which nothing beats on a smooth function without
 * noise. It gives up as soon as a step gains nothing, and leaves integers where they are.
 */
public final class QuasiNewton implements Solver {
  private enum State {
    VALUE,
    GRADIENT,
    LINE,
    DONE
  }

  private final Box box;
  private final int[] realAxes;
  private final SecantMemory memory = new SecantMemory();
  private State state = State.VALUE;
  private boolean waiting;
  private LineSearch line = new LineSearch(0);
  private double[] x;
  private double value = Double.NaN;
  private double[] gradient;
  private double[] direction;
  private double lineValue;
  private double firstSteepness;
  private double recentStep = 1;

  public QuasiNewton(Box box) {
    this.box = box;
    x = box.snap(box.start());
    realAxes = IntStream.range(0, x.length).filter(i -> box.axis(i).spacing(x[i]) == 0).toArray();
    gradient = new double[x.length];
    direction = new double[x.length];
  }

  /** Whether it ended where the gradient vanishes, rather than at a kink, a ripple or an edge. */
  public boolean foundFlatGround() {
    return steepness() <= 1e-4 * firstSteepness;
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (waiting || state == State.DONE || evaluationsLeft < 1) {
      return Optional.empty();
    }
    waiting = true;
    List<double[]> points =
        switch (state) {
          case GRADIENT ->
              Arrays.stream(realAxes).limit(evaluationsLeft).mapToObj(this::nudged).toList();
          case LINE -> List.of(along(line.length()));
          case VALUE, DONE -> List.of(x);
        };
    return Optional.of(new Batch(points.stream().map(point -> new Probe(point, 1)).toList()));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    waiting = false;
    double first = summaries.get(0).mean();
    state =
        switch (state) {
          case GRADIENT -> aim(batch, summaries);
          case LINE -> walk(first);
          case VALUE, DONE -> {
            value = first;
            yield Double.isFinite(first) && realAxes.length > 0 ? State.GRADIENT : State.DONE;
          }
        };
  }

  private State aim(Batch batch, List<Summary> summaries) {
    double[] former = gradient;
    gradient = new double[x.length];
    for (int k = 0; k < summaries.size(); k++) {
      int i = realAxes[k];
      gradient[i] = (summaries.get(k).mean() - value) / (batch.probes().get(k).x()[i] - x[i]);
    }
    memory.add(direction, unblocked(Vectors.plus(gradient, -1, former)));
    firstSteepness = firstSteepness > 0 ? firstSteepness : steepness();
    direction = unblocked(memory.newtonStep(unblocked(gradient)));
    double slope = Vectors.dot(direction, gradient);
    line = new LineSearch(slope);
    lineValue = value;
    return slope < 0 && Double.isFinite(slope) ? State.LINE : State.DONE;
  }

  private State walk(double trial) {
    lineValue = trial < lineValue ? trial : lineValue;
    if (line.observe(trial - value)) {
      return State.LINE;
    }
    double[] next = along(line.bestLength());
    direction = Vectors.plus(next, -1, x);
    x = next;
    value = lineValue;
    double length = Math.sqrt(Vectors.meanSquare(direction));
    recentStep = Math.max(length, 0.8 * recentStep);
    return length > 1e-9 ? State.GRADIENT : State.DONE;
  }

  /** The nudge balances the error from the curvature against that from rounding the value. */
  private double[] nudged(int axis) {
    double rounding =
        Math.ulp(value)
            / (firstSteepness > 0
                ? firstSteepness
                : Math.max(1e-6 * Math.abs(value), Double.MIN_NORMAL));
    double nudge =
        Vectors.clamp(2 * Math.sqrt(rounding), 1e-8, 1e-2) * Math.max(1, Math.abs(x[axis]));
    double[] point = x.clone();
    point[axis] += x[axis] + nudge <= box.axis(axis).upper() ? nudge : -nudge;
    return box.clip(point);
  }

  private double[] along(double length) {
    return box.clip(Vectors.plus(x, length, direction));
  }

  /** The vector without the coordinates that the gradient presses against a bound. */
  private double[] unblocked(double[] vector) {
    double[] free = new double[x.length];
    Arrays.setAll(
        free,
        i -> x[i] == (gradient[i] > 0 ? box.axis(i).lower() : box.axis(i).upper()) ? 0 : vector[i]);
    return free;
  }

  private double steepness() {
    return Math.sqrt(Vectors.meanSquare(unblocked(gradient)));
  }

  @Override
  public double[] recommendation() {
    return x.clone();
  }

  @Override
  public Insight insight() {
    return new Insight(value, 0, 0, recentStep, 1);
  }

  @Override
  public boolean converged() {
    return state == State.DONE;
  }

  @Override
  public void persist(Archive archive) {
    memory.persist(archive);
    line.persist(archive);
    state = archive.choice(state);
    waiting = archive.flag(waiting);
    x = archive.vector(x);
    value = archive.number(value);
    gradient = archive.vector(gradient);
    direction = archive.vector(direction);
    lineValue = archive.number(lineValue);
    firstSteepness = archive.number(firstSteepness);
    recentStep = archive.number(recentStep);
  }
}
