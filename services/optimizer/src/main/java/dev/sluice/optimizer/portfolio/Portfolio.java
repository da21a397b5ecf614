package dev.sluice.optimizer.portfolio;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * NOPA and INOPA in the coarse-grained form of Cauwet et al. 2016, Algorithm 3. Members run side by
 * side up to their marks; then their old recommendations are compared, and the marks move on.
 */
final class Portfolio implements Solver {
  /** Stands for a member in {@link #owners}. */
  private static final int COMPARISON = -1;

  private final List<Member> members;
  private final Schedule schedule;
  private final Selector selector;
  private final boolean fair;
  private final boolean sharing;
  private final Deque<Integer> owners = new ArrayDeque<>();

  private Schedule.Selection next;

  /** The last selection's winner. */
  private int chosen;

  /** The member that is recommended: the winner, once it has caught up. */
  private int leader;

  /** Whether any member has run since the last selection. */
  private boolean advanced;

  /** A fair portfolio, NOPA, runs every member as far as the winner. */
  Portfolio(
      List<Member> members, Schedule schedule, Selector selector, boolean fair, boolean sharing) {
    this.members = List.copyOf(members);
    this.schedule = schedule;
    this.selector = selector;
    this.fair = fair;
    this.sharing = sharing;
    next = schedule.selection(1);
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    if (owners.contains(COMPARISON)) {
      return Optional.empty();
    }
    int favourite = canCatchUp(evaluationsLeft) ? chosen : leader;
    for (int turn = 0; turn < members.size(); turn++) {
      int i = (favourite + turn) % members.size();
      boolean favoured = i == favourite && next.n() > 1;
      long mark = fair || favoured ? next.evaluations() : next.lagged();
      if (members.get(i).asked() < mark) {
        // No member but the winner may swallow the rest of the budget in one iteration.
        Optional<Batch> batch = run(i, favoured ? evaluationsLeft : share(evaluationsLeft));
        if (batch.isPresent()) {
          return batch;
        }
      }
    }
    if (!owners.isEmpty()) {
      return Optional.empty();
    }
    boolean stuck = !advanced && members.get(favourite).asked() < next.evaluations();
    long replicates = next.replicates();
    if (stuck || replicates > evaluationsLeft / members.size()) {
      return run(leader, evaluationsLeft);
    }
    owners.add(COMPARISON);
    long lagged = next.lagged();
    return Optional.of(
        Batch.comparing(
            members.stream().map(member -> member.recommendationAfter(lagged)).toList(),
            replicates));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    int owner = owners.remove();
    if (owner == COMPARISON) {
      chosen = selector.select(summaries);
      next = schedule.selection(next.n() + 1);
      advanced = false;
    } else {
      members.get(owner).tell(batch, summaries);
    }
    if (fair || (shortfall() <= 0 && !owners.contains(chosen))) {
      leader = chosen;
    }
    if (owner == COMPARISON && sharing) {
      Member giver = members.get(leader);
      members.stream()
          .filter(member -> !member.equals(giver))
          .forEach(member -> member.receive(giver.recommendation()));
    }
  }

  @Override
  public double[] recommendation() {
    return members.get(leader).recommendation();
  }

  @Override
  public Insight insight() {
    List<Insight.Member> standings =
        IntStream.range(0, members.size())
            .mapToObj(i -> members.get(i).standing(i == leader))
            .toList();
    return members.get(leader).insight().withMembers(standings);
  }

  @Override
  public void persist(Archive archive) {
    members.forEach(member -> member.persist(archive));
    selector.persist(archive);
    archive.each(owners, () -> 0, owner -> archive.whole(owner.intValue()));
    next = schedule.selection(archive.whole(next.n()));
    chosen = archive.whole(chosen);
    leader = archive.whole(leader);
    advanced = archive.flag(advanced);
  }

  private Optional<Batch> run(int member, long evaluationsLeft) {
    Optional<Batch> batch = members.get(member).ask(evaluationsLeft);
    if (batch.isPresent()) {
      owners.add(member);
      advanced = true;
    }
    return batch;
  }

  /** How many evaluations the winner lacks of the mark that it was selected at. */
  private long shortfall() {
    return next.previous() - members.get(chosen).asked();
  }

  private boolean canCatchUp(long evaluationsLeft) {
    return shortfall() <= evaluationsLeft;
  }

  private long share(long evaluationsLeft) {
    return evaluationsLeft < UNLIMITED / 2 ? evaluationsLeft / members.size() : evaluationsLeft;
  }
}
