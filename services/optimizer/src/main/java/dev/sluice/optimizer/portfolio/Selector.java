package dev.sluice.optimizer.portfolio;

import dev.sluice.optimizer.Ranking;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Picks a member from the samples of one comparison. The paper takes the lowest mean. But sₙ
 * samples rarely tell good members apart, so with memory a tie goes to the best record so far.
 */
final class Selector implements Persistent {
  /** How many standard errors behind the best a member must be to lose outright. */
  private static final double CLEARLY = 3;

  private final boolean memory;
  private final boolean commonSeeds;
  private final List<Summary> records;

  Selector(int members, boolean memory, boolean commonSeeds) {
    this.memory = memory;
    this.commonSeeds = commonSeeds;
    records = new ArrayList<>(Collections.nCopies(members, Summary.EMPTY));
  }

  int select(List<Summary> latest) {
    int best = Ranking.bestFirst(latest)[0];
    if (!memory) {
      return best;
    }
    for (int i = 0; i < records.size(); i++) {
      records.set(i, records.get(i).plus(latest.get(i)));
    }
    return Arrays.stream(Ranking.bestFirst(records))
        .filter(i -> i == best || isTied(latest.get(i), latest.get(best)))
        .findFirst()
        .orElse(best);
  }

  @Override
  public void persist(Archive archive) {
    archive.each(records, () -> Summary.EMPTY, record -> record.persisted(archive));
  }

  private boolean isTied(Summary other, Summary best) {
    double gap = other.mean() - best.mean();
    double error = StrictMath.hypot(error(other), error(best));
    // A lower mean that was ranked behind the best fails too often.
    return gap >= 0 && Double.isFinite(error) && gap <= CLEARLY * error;
  }

  private double error(Summary summary) {
    if (!commonSeeds) {
      return summary.values().standardError();
    }
    return summary.differences().count() == 0 ? 0 : summary.differences().standardError();
  }
}
