package dev.sluice.optimizer.evolution;

import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.stream.IntStream;

/** Gaussian steps that stay inside the box, and on the integers. */
final class Mutation implements Persistent {
  private static final double LARGEST_STEP = 1e150;

  private final Box box;
  private final Randomness random;
  private final double widest;

  /** In grid spacings. At this step about one integer changes in a few mutations. */
  private final double leastIntegerStep;

  Mutation(Problem problem) {
    box = problem.box();
    random = new Randomness(problem.seed());
    widest =
        IntStream.range(0, box.dimension())
            .mapToDouble(i -> box.axis(i).upper() - box.axis(i).lower())
            .reduce(0, Math::max);
    leastIntegerStep = 0.5 / Math.sqrt(2 * StrictMath.log(box.dimension() + 1.0));
  }

  /** x + σN. */
  double[] of(double[] x, double sigma) {
    double[] child = random.gaussians(x.length);
    for (int i = 0; i < x.length; i++) {
      child[i] = x[i] + Math.max(sigma, leastIntegerStep * box.axis(i).spacing(x[i])) * child[i];
    }
    return box.snap(child);
  }

  /** σ · exp(rate · N). */
  double ofStepSize(double sigma, double rate) {
    return limited(sigma * StrictMath.exp(rate * random.gaussian()));
  }

  /** Keeps a step size from vanishing, overflowing, or growing past the box. */
  double limited(double sigma) {
    return Math.max(Double.MIN_NORMAL, Math.min(sigma, Math.min(widest, LARGEST_STEP)));
  }

  @Override
  public void persist(Archive archive) {
    random.persist(archive);
  }
}
