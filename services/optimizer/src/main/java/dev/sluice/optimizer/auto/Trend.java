package dev.sluice.optimizer.auto;

import static dev.sluice.optimizer.mirrored.SearchConstants.FEWEST_MEDIANS;

import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/** Whether a search's generations still get better. */
final class Trend implements Persistent {
  private static final int MOST_GENERATIONS = 150;

  /** The medians of the later half of the generations. */
  private final List<Double> medians = new ArrayList<>();

  private long generations;

  void add(List<Summary> generation) {
    medians.add(
        generation.stream().mapToDouble(Summary::mean).sorted().toArray()[generation.size() / 2]);
    if (++generations % 2 == 0 || medians.size() > MOST_GENERATIONS) {
      medians.remove(0);
    }
  }

  /**
   * The Mann–Kendall statistic of a fall, which is standard normal without one. NaN while too few
   * generations could show one.
   */
  double z() {
    if (medians.size() < FEWEST_MEDIANS) {
      return Double.NaN;
    }
    double falls = 0;
    int count = medians.size();
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        falls += Double.compare(medians.get(i), medians.get(j));
      }
    }
    return falls / Math.sqrt(count * (count - 1.0) * (2 * count + 5) / 18);
  }

  void clear() {
    medians.clear();
    generations = 0;
  }

  @Override
  public void persist(Archive archive) {
    archive.each(medians, () -> 0.0, archive::number);
    generations = archive.whole(generations);
  }
}
