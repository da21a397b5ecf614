package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.List;

/** A planned M in three stages, whose points stand as 10 : 3 : 1 (Dinu 2024, Section 2.2.1). */
final class ThreeStages implements Reevaluation {
  private final double points;
  private final double growth;

  /**
   * Plans for about that many points in all.
   *
   * @param growth the factor between two stages' M, if the budget is large enough for it
   */
  ThreeStages(double points, double growth) {
    this.points = points;
    this.growth = growth;
  }

  @Override
  public double replicates(long spent, long budget) {
    // The stages cost 10, 3g and g² units, and a unit is the first M times a 14th of the points.
    double units = Math.max(14, 14 * (double) budget / points);
    double g = Math.min(growth, (Math.sqrt(4 * units - 31) - 3) / 2);
    double total = 10 + 3 * g + g * g;
    double first = units / total;
    double done = total * (double) spent / (double) budget;
    return done < 10 ? first : done < 10 + 3 * g ? first * g : first * g * g;
  }

  @Override
  public int extraProbes(int population) {
    return 0;
  }

  @Override
  public Batch batch(Cma cma, List<double[]> generation, long replicates) {
    return Batch.comparing(generation, replicates);
  }

  @Override
  public void learn(Restarts runs, List<Summary> summaries, long replicates) {
    runs.close(summaries);
  }

  @Override
  public void persist(Archive archive) {
    // The plan follows from the budget alone.
  }
}
