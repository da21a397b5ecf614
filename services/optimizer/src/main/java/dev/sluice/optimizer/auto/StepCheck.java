package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.List;

/** Compares a new centre with the one before, so that a model's wild guess is taken back. */
final class StepCheck implements Persistent {
  /** A centre may be worse by this share of the rise to the rim; a kink can make it so. */
  private static final double TOLERANCE = 0.25;

  private static final double LOSS_ERRORS = 2.5;
  private static final double GAIN_ERRORS = 1;
  private static final double MOST_RETREATS = 2;

  private enum State {
    DUE,
    OPEN,
    DONE
  }

  private State state = State.DONE;
  private double[] former = new double[0];
  private double tolerance;
  private double noise;
  private int retreats;
  private boolean gained = true;

  /**
   * @param rise how far the values on the rim lie above the centre's; infinite to accept any value
   * @param noise the standard deviation of a difference between two samples
   */
  void schedule(double[] former, double rise, double noise) {
    this.former = former;
    this.noise = noise;
    tolerance = TOLERANCE * rise;
    retreats = 0;
    state = State.DUE;
  }

  boolean isDue() {
    return state == State.DUE;
  }

  boolean isDone() {
    return state == State.DONE;
  }

  /** Whether the last step was seen to be a gain. */
  boolean gained() {
    return gained;
  }

  double[] former() {
    return former;
  }

  /** The two points to evaluate. */
  List<double[]> open(double[] centre) {
    state = State.OPEN;
    return List.of(centre, former);
  }

  /** Whether the new centre stands. If not, the one that takes its place is checked in turn. */
  boolean accepts(Pair pair) {
    double loss = 2 * pair.odd();
    double error = noise / Math.sqrt((double) pair.replicates());
    boolean worse =
        loss > tolerance + LOSS_ERRORS * error
            || pair.plus().failed() - pair.minus().failed() > 0.5;
    gained = retreats == 0 && !worse && loss < -GAIN_ERRORS * error;
    state = worse && ++retreats < MOST_RETREATS ? State.DUE : State.DONE;
    return !worse;
  }

  @Override
  public void persist(Archive archive) {
    state = archive.choice(state);
    former = archive.vector(former);
    tolerance = archive.number(tolerance);
    noise = archive.number(noise);
    retreats = archive.whole(retreats);
    gained = archive.flag(gained);
  }
}
