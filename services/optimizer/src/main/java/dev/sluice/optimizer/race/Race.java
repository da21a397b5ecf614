package dev.sluice.optimizer.race;

import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.SolverException;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A Bernstein race between three points: Rolet and Teytaud 2010, Algorithm 2. */
final class Race implements Persistent {
  static final int POINTS = 3;

  /** With fewer samples Eq. 3 is too wide for any race to end. */
  private static final long FIRST_BLOCK = 48;

  /** One point that is better than another, with high probability. */
  record Verdict(int good, int bad) {}

  private final ValueRange range;
  private final double growth;

  /** Each point's values, mapped onto [0, 1]. */
  private final Moments[] scores = new Moments[POINTS];

  Race(ValueRange range, double growth) {
    this.range = range;
    this.growth = growth;
    restart();
  }

  void restart() {
    Arrays.fill(scores, Moments.EMPTY);
  }

  /** T: the samples that each point has had. */
  long length() {
    return scores[0].count();
  }

  long nextBlock() {
    return Math.max(FIRST_BLOCK, (long) ((growth - 1) * (double) length()));
  }

  /** A failed sample counts as the worst value, which keeps the bound valid. */
  void add(List<Summary> block) {
    for (int i = 0; i < POINTS; i++) {
      Summary summary = block.get(i);
      scores[i] =
          scores[i].plus(scored(summary.values())).plus(new Moments(summary.failures(), 1, 0));
    }
  }

  /** The verdict at error rate δ′, if the samples so far allow one. */
  Optional<Verdict> verdict(double errorRate) {
    int good = 0;
    int bad = 0;
    double squares = 0;
    for (int i = 0; i < POINTS; i++) {
      good = scores[i].mean() < scores[good].mean() ? i : good;
      bad = scores[i].mean() > scores[bad].mean() ? i : bad;
      squares = Math.max(squares, scores[i].squares());
    }
    // Eq. 3.
    double t = (double) length();
    double log = StrictMath.log(3 * Math.PI * Math.PI * t * t / (6 * errorRate));
    double epsilon = 3 * log / t + Math.sqrt(squares / t) * Math.sqrt(2 * log / t);
    return scores[bad].mean() - scores[good].mean() >= 2 * epsilon
        ? Optional.of(new Verdict(good, bad))
        : Optional.empty();
  }

  /** One point's samples, in the objective's units. */
  Moments values(int point) {
    Moments score = scores[point];
    double width = range.width();
    return new Moments(
        score.count(), range.low() + width * score.mean(), width * width * score.squares());
  }

  private Moments scored(Moments values) {
    if (values.count() == 0) {
      return values;
    }
    double mean = (values.mean() - range.low()) / range.width();
    double squares = values.squares() / range.width() / range.width();
    // Values in [0, 1] with mean m have a variance of at most m(1 − m). The slack is for rounding.
    if (!(squares / (double) values.count() <= mean * (1 - mean) + 1e-9)) {
      throw new SolverException(
          range.declared()
              ? "bernstein-race got a value outside simulator.range; widen the range"
              : "bernstein-race got a value outside [0, 1]; set simulator.range to where the"
                  + " values lie");
    }
    return new Moments(values.count(), mean, squares);
  }

  @Override
  public void persist(Archive archive) {
    for (int i = 0; i < POINTS; i++) {
      scores[i] = scores[i].persisted(archive);
    }
  }
}
