package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** The evaluations that models are fitted to and checked against. The oldest are forgotten. */
final class SampleStore implements Persistent {
  private static final int MOST_CHECKS = 600;
  private static final int MOST_CONTRASTS = 30;

  /** Two points on either side of a centre. The second had the first as its partner. */
  record MirroredPair(Observation first, Observation second) {
    long replicates() {
      return second.summary().differences().count();
    }
  }

  /** A point whose summary holds its differences from {@code base} on common seeds. */
  record Contrast(Observation base, Observation rival) {}

  private final int criteria;
  private final int mostPairs;
  private final Deque<MirroredPair> pairs = new ArrayDeque<>();
  private final List<Observation> checks = new ArrayList<>();
  private final List<Contrast> contrasts = new ArrayList<>();
  private boolean noisy;

  SampleStore(int criteria, int mostPairs) {
    this.criteria = criteria;
    this.mostPairs = mostPairs;
  }

  Collection<MirroredPair> pairs() {
    return pairs;
  }

  /** Proposed answers that were sampled directly, each point once, the latest last. */
  List<Observation> checks() {
    return checks;
  }

  /** Whether two replicates of a point have ever differed. */
  boolean isNoisy() {
    return noisy;
  }

  void addPair(Observation first, Observation second) {
    if (take(first.summary())
        && take(second.summary())
        && second.summary().differences().count() > 0) {
      pairs.add(new MirroredPair(first, second));
      if (pairs.size() > mostPairs) {
        pairs.removeFirst();
      }
    }
  }

  void addCheck(Observation check) {
    if (!take(check.summary())) {
      return;
    }
    Summary pooled = check.summary();
    for (int i = 0; i < checks.size(); i++) {
      if (Arrays.equals(checks.get(i).x(), check.x())) {
        pooled = checks.remove(i).summary().plus(pooled);
        break;
      }
    }
    checks.add(new Observation(check.x(), pooled));
    if (checks.size() > MOST_CHECKS) {
      checks.remove(0);
    }
  }

  List<Contrast> contrasts() {
    return contrasts;
  }

  void addContrast(Observation base, Observation rival) {
    if (!take(rival.summary()) || rival.summary().differences().count() < 2) {
      return;
    }
    Summary pooled = rival.summary();
    for (int i = 0; i < contrasts.size(); i++) {
      Contrast known = contrasts.get(i);
      if (Arrays.equals(known.base.x(), base.x()) && Arrays.equals(known.rival.x(), rival.x())) {
        pooled = contrasts.remove(i).rival.summary().plus(pooled);
        break;
      }
    }
    contrasts.add(new Contrast(base, new Observation(rival.x(), pooled)));
    if (contrasts.size() > MOST_CONTRASTS) {
      contrasts.remove(0);
    }
  }

  /** Whether every criterion has a mean, and one whose square does not overflow. */
  boolean isUsable(Summary summary) {
    return IntStream.range(0, criteria)
        .mapToObj(k -> summary.criterion(k).values())
        .allMatch(values -> Math.abs(values.mean()) < 1e140 && values.squares() < 1e290);
  }

  private boolean take(Summary summary) {
    for (int k = 0; k < criteria; k++) {
      noisy |= summary.criterion(k).values().squares() > 0;
    }
    return isUsable(summary);
  }

  @Override
  public void persist(Archive archive) {
    Observation blank = new Observation(new double[0], Summary.EMPTY);
    archive.each(
        pairs,
        () -> new MirroredPair(blank, blank),
        pair -> new MirroredPair(pass(archive, pair.first), pass(archive, pair.second)));
    archive.each(checks, () -> blank, check -> pass(archive, check));
    archive.each(
        contrasts,
        () -> new Contrast(blank, blank),
        it -> new Contrast(pass(archive, it.base), pass(archive, it.rival)));
    noisy = archive.flag(noisy);
  }

  private static Observation pass(Archive archive, Observation observation) {
    return new Observation(
        archive.vector(observation.x()), observation.summary().persisted(archive));
  }
}
