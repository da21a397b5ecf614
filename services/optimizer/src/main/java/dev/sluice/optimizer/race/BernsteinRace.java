package dev.sluice.optimizer.race;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverException;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.option.Option;
import dev.sluice.optimizer.option.Options;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Narrows a box around the optimum: Rolet and Teytaud 2010, Algorithm 3. It races three points
 * along the widest axis, and cuts off what is nearer to the loser than to the winner.
 */
final class BernsteinRace implements Solver {
  private static final int NO_AXIS = -1;
  private static final Option<Double> DELTA =
      Option.number(
          "delta",
          "0.05",
          "The probability of ever losing the optimum.",
          "between 0 and 1",
          delta -> delta > 0 && delta < 1);
  private static final Option<Double> GROWTH =
      Option.number(
          "growth",
          "1.2",
          "The factor by which a race's samples grow between two tests.",
          "above 1 and at most 10",
          growth -> growth > 1 && growth <= 10);

  static final SolverType TYPE =
      new SolverType(
          "bernstein-race",
          1,
          "Cuts the box down by races, and returns a box that holds the optimum.",
          "Rolet and Teytaud 2010, Algorithms 2 and 3",
          "A guarantee matters: few bounded parameters, a round bowl, values in a known range.",
          List.of(DELTA, GROWTH),
          BernsteinRace::new);

  private final Box box;
  private final double delta;
  private final Race race;
  private final double firstWidth;
  private double[] lower;
  private double[] upper;
  private long cuts;
  private boolean waiting;
  private Moments nearCentre = Moments.EMPTY;

  private BernsteinRace(Problem problem, Options options) {
    box = problem.box();
    if (!box.isBounded()) {
      throw new SolverException(
          "bernstein-race needs bounds: give every parameter a min and a max");
    }
    delta = options.get(DELTA);
    race = new Race(problem.range(), options.get(GROWTH));
    lower = IntStream.range(0, box.dimension()).mapToDouble(i -> box.axis(i).lower()).toArray();
    upper = IntStream.range(0, box.dimension()).mapToDouble(i -> box.axis(i).upper()).toArray();
    firstWidth = widestWidth();
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (waiting || evaluationsLeft < Race.POINTS || converged()) {
      return Optional.empty();
    }
    waiting = true;
    int axis = widestAxis();
    List<double[]> points = new ArrayList<>();
    for (int point = 0; point < Race.POINTS; point++) {
      double[] x = centre();
      x[axis] = along(axis, point);
      points.add(box.clip(x));
    }
    return Optional.of(
        Batch.comparing(points, Math.min(race.nextBlock(), evaluationsLeft / Race.POINTS)));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    waiting = false;
    race.add(summaries);
    nearCentre = race.values(1);
    double n = (double) cuts;
    race.verdict(6 * delta / (Math.PI * Math.PI * (n + 1) * (n + 1))).ifPresent(this::cut);
  }

  private void cut(Race.Verdict verdict) {
    int axis = widestAxis();
    double border = along(axis, (verdict.good() + verdict.bad()) / 2.0);
    (verdict.good() < verdict.bad() ? upper : lower)[axis] = border;
    cuts++;
    race.restart();
  }

  /** The coordinate of racing point 0, 1 or 2, or of a place between them. */
  private double along(int axis, double place) {
    return lower[axis] + place / 2 * (upper[axis] - lower[axis]);
  }

  /** Leaves out the axes that have come down to one value, since no race on them could end. */
  private int widestAxis() {
    int widest = NO_AXIS;
    for (int i = 0; i < lower.length; i++) {
      boolean open = box.axis(i).snap(lower[i]) != box.axis(i).snap(upper[i]);
      if (open && (widest == NO_AXIS || upper[i] - lower[i] > upper[widest] - lower[widest])) {
        widest = i;
      }
    }
    return widest;
  }

  private double widestWidth() {
    int axis = widestAxis();
    return axis == NO_AXIS ? 0 : upper[axis] - lower[axis];
  }

  private double[] centre() {
    return IntStream.range(0, lower.length).mapToDouble(i -> along(i, 1)).toArray();
  }

  @Override
  public boolean converged() {
    return widestAxis() == NO_AXIS;
  }

  @Override
  public double[] recommendation() {
    return cuts == 0 ? box.start() : box.clip(centre());
  }

  @Override
  public Insight insight() {
    return Insight.of(nearCentre, widestWidth() / firstWidth, Math.max(1, race.length()))
        .withStops(0, cuts)
        .withRemainingBox(new Insight.Region(lower.clone(), upper.clone()));
  }

  @Override
  public void persist(Archive archive) {
    race.persist(archive);
    lower = archive.vector(lower);
    upper = archive.vector(upper);
    cuts = archive.whole(cuts);
    waiting = archive.flag(waiting);
    nearCentre = nearCentre.persisted(archive);
  }
}
