package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.List;

/** Compares a new centre with the one before, so that a model's wild guess is taken back. */
final class StepCheck implements Persistent {
  /** A centre may be worse by this share of the rise to the rim; a kink can make it so. */
  private static final double TOLERANCE = 0.1;

  private static final double LOSS_ERRORS = 2.5;
  private static final double GAIN_ERRORS = 1;
  private static final int MOST_RETREATS = 2;

  /** A step to a neighbouring integer cannot be made smaller, so it is raced for this long. */
  private static final int MOST_DUELS = 6;

  private enum State {
    DUE,
    OPEN,
    DONE
  }

  private State state = State.DONE;
  private double[] former = new double[0];
  private double rise;
  private double noise;
  private boolean strict;
  private Moments losses = Moments.EMPTY;
  private int retreats;
  private boolean gained = true;

  /**
   * @param rise how far the values on the rim lie above the centre's; infinite to accept any value
   * @param noise the standard deviation of a difference between two samples
   * @param strict whether the new centre must come out ahead, and not just avoid a clear loss
   */
  void schedule(double[] former, double rise, double noise, boolean strict) {
    this.strict = strict;
    losses = Moments.EMPTY;
    this.former = former;
    this.noise = noise;
    this.rise = rise;
    retreats = 0;
    state = State.DUE;
  }

  boolean isDue() {
    return state == State.DUE;
  }

  boolean isDone() {
    return state == State.DONE;
  }

  /** Whether the former centre is the better answer until the check is done. */
  boolean isInDoubt() {
    return strict && !isDone();
  }

  /** Whether the last step was seen to be a gain. */
  boolean gained() {
    return gained;
  }

  double rise() {
    return rise;
  }

  double tolerance() {
    return TOLERANCE * rise;
  }

  double noise() {
    return noise;
  }

  double[] former() {
    return former;
  }

  /** The two points to evaluate. */
  List<double[]> open(double[] centre) {
    state = State.OPEN;
    return List.of(centre, former);
  }

  /** Whether the new centre stands for now. If not, the one in its place is checked in turn. */
  boolean accepts(Pair pair) {
    losses = losses.plus(2 * pair.odd());
    double loss = losses.mean();
    double error = noise / Math.sqrt((double) (pair.replicates() * losses.count()));
    boolean worse =
        loss > tolerance() + LOSS_ERRORS * error
            || pair.plus().failed() - pair.minus().failed() > 0.5;
    if (strict && !worse && loss > -LOSS_ERRORS * error && losses.count() < MOST_DUELS) {
      state = State.DUE;
      return true;
    }
    worse |= strict && loss > 0;
    gained = retreats == 0 && !worse && loss < -GAIN_ERRORS * error;
    state = worse && !strict && ++retreats < MOST_RETREATS ? State.DUE : State.DONE;
    losses = Moments.EMPTY;
    return !worse;
  }

  @Override
  public void persist(Archive archive) {
    state = archive.choice(state);
    former = archive.vector(former);
    rise = archive.number(rise);
    noise = archive.number(noise);
    strict = archive.flag(strict);
    losses = losses.persisted(archive);
    retreats = archive.whole(retreats);
    gained = archive.flag(gained);
  }
}
