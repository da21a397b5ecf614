package example;

import dev.sluice.library.Answer;
import dev.sluice.library.Optimization;
import dev.sluice.library.Point;
import java.util.SplittableRandom;

/** How many papers to stock, and at what price, when the day's demand is unknown. */
public final class Newsvendor {
  private static final double UNIT_COST = 1;

  private Newsvendor() {}

  public static void main(String[] args) {
    Answer best =
        Optimization.maximize()
            .integer("stock", 0, 500)
            .real("price", 1, 5)
            .evaluations(20_000)
            .commonSeeds(true)
            .run(Newsvendor::profit);
    System.out.println(best);
  }

  /** Demand falls with the price, and papers that are not sold are lost. */
  private static double profit(Point point, int seed) {
    double price = point.get("price");
    int stock = point.getInt("stock");
    double demand = 100 * (5 - price) * new SplittableRandom(seed).nextDouble(0.5, 1.5);
    return price * Math.min(stock, demand) - UNIT_COST * stock;
  }
}
