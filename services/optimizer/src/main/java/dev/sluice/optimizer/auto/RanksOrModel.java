package dev.sluice.optimizer.auto;

import static dev.sluice.optimizer.mirrored.SearchConstants.EXACT_SKILL;
import static dev.sluice.optimizer.mirrored.SearchConstants.FIRST_STALL;
import static dev.sluice.optimizer.mirrored.SearchConstants.FIRST_TEST;
import static dev.sluice.optimizer.mirrored.SearchConstants.MOST_FAILURES;
import static dev.sluice.optimizer.mirrored.SearchConstants.NARROWED;
import static dev.sluice.optimizer.mirrored.SearchConstants.RACE_SHARE;
import static dev.sluice.optimizer.mirrored.SearchConstants.ROUGH;
import static dev.sluice.optimizer.mirrored.SearchConstants.STALLED_TREND;
import static dev.sluice.optimizer.mirrored.SearchConstants.TEST_SPACING;
import static dev.sluice.optimizer.mirrored.SearchConstants.TRUSTED_SKILL;
import static dev.sluice.optimizer.mirrored.SearchConstants.TURN_GROWTH;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.mirrored.Ellipsoid;
import dev.sluice.optimizer.mirrored.PairBatch;
import dev.sluice.optimizer.mirrored.RecentPairs;
import dev.sluice.optimizer.model.ModelSearch;
import dev.sluice.optimizer.ranks.RankSearch;
import dev.sluice.optimizer.selection.Difference;
import dev.sluice.optimizer.selection.Selection;
import dev.sluice.optimizer.state.Archive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Under noise, ranks lead until the model predicts their samples or they stall. The model then
 * leads with their shape, until it is only closing in or smoothing, or loses a race against their
 * answer.
 */
final class RanksOrModel implements Solver {
  /** Who asked for an open batch. */
  private enum Asker {
    LEADER,
    FORMER_LEADER,
    RACE
  }

  private final Problem problem;
  private final Deque<Asker> open = new ArrayDeque<>();
  private final RecentPairs pairs = new RecentPairs();
  private final Trend trend = new Trend();
  private final Selection race;
  private Solver leader;

  /** Where the last search stood when it handed over. */
  private Ellipsoid handedOver;

  private long told;
  private long left;
  private long modelSamples;
  private double nextTest;
  private double turnEnd;
  private int modelTurns;
  private double skill;
  private double ranksFailures;
  private boolean ranksStalled;
  private boolean startBeatEarlier;

  RanksOrModel(Problem problem) {
    this.problem = problem;
    race = new Selection(problem, Selection.Rules.FAVOURING_FIRST);
    handedOver = new Ellipsoid(problem.box().start(), 1);
    leader = new RankSearch(problem);
    EarlierBest.of(problem)
        .ifPresent(
            best -> {
              handedOver = best;
              race.begin(List.of(best.centre(), problem.box().start()), EarlierBest.RACE_SAMPLES);
            });
    nextTest = FIRST_TEST * (problem.dimension() + 4);
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    Optional<Batch> round = race.ask(evaluationsLeft);
    Optional<Batch> batch =
        round.isPresent() || isChoosingStart() ? round : leader.ask(evaluationsLeft);
    if (batch.isPresent()) {
      left = evaluationsLeft;
      open.add(round.isPresent() ? Asker.RACE : Asker.LEADER);
    }
    return batch;
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    Asker asker = open.remove();
    if (asker == Asker.RACE) {
      race.tell(batch, summaries);
      if (race.isOver()) {
        followRace();
      }
      return;
    }
    told += batch.samples();
    if (asker == Asker.LEADER) {
      leader.tell(batch, summaries);
    }
    if (leader instanceof ModelSearch model) {
      modelSamples += batch.samples();
      if (asker == Asker.FORMER_LEADER) {
        model.observe(PairBatch.of(batch, summaries, problem.box()));
      }
      judge(model);
    } else if (leader instanceof RankSearch ranks
        && !ranks.isOpening()
        && handedOver.isCorrelated()) {
      pairs.addAll(PairBatch.of(batch, summaries, problem.box()));
      trend.add(summaries);
      judge(ranks);
    }
  }

  private void judge(RankSearch ranks) {
    if ((double) told < nextTest || pairs.all().size() < 2) {
      return;
    }
    nextTest = TEST_SPACING * (double) told;
    ranksFailures = pairs.failureShare();
    if (ranksFailures > Math.min(0.5, MOST_FAILURES + 1.5 * pairs.centreFailureShare())) {
      return;
    }
    ranksStalled =
        (double) told > FIRST_STALL * (problem.dimension() + 2) && trend.z() < STALLED_TREND;
    // One test has few samples, so it takes a very good one or two in a row.
    skill =
        (Math.max(0, skill)
                + ModelSearch.skillOn(pairs.all(), ranks.ellipsoid(), problem.commonSeeds()))
            / 2;
    if (ranksStalled || skill > TRUSTED_SKILL) {
      handedOver = ranks.ellipsoid();
      lead(new ModelSearch(reseeded(), handedOver, pairs.all(), told));
    }
  }

  private void judge(ModelSearch model) {
    if (!race.isOver()) {
      return;
    }
    boolean turnOver = (double) told >= turnEnd;
    boolean closingIn =
        model.insight().stepSize()
            < StrictMath.pow(NARROWED, ranksStalled ? 3 : 1) * handedOver.size();
    boolean misjudged = !ranksStalled && model.skill() < TRUSTED_SKILL / 4;
    if (model.failureShare() > 2 * (ranksFailures + MOST_FAILURES)
        || (misjudged && modelTurns == 0)) {
      giveBack(handedOver);
    } else if (misjudged || (closingIn && model.skill() < TRUSTED_SKILL)) {
      giveBack(model.ellipsoid());
    } else if ((turnOver || modelTurns > 0)
        && model.skill() < EXACT_SKILL
        && model.roughness() > ROUGH) {
      giveBack(model.confidenceRegion());
    } else if (turnOver) {
      modelTurns++;
      turnEnd = TURN_GROWTH * (double) told;
      race.begin(
          List.of(model.recommendation(), handedOver.centre()),
          (long) (RACE_SHARE * (double) told));
    }
  }

  private void followRace() {
    if (told == 0) {
      startBeatEarlier = race.winner() == 1;
      if (!startBeatEarlier) {
        // The model can use the earlier points themselves, and gives way if they do not help.
        leader =
            handedOver.isCorrelated()
                ? new ModelSearch(problem, handedOver, List.of(), 0)
                : new RankSearch(problem, handedOver, 0);
        turnEnd = FIRST_STALL * (problem.dimension() + 2);
      }
    } else if (race.winner() == 1 && race.isSettled() && leader instanceof ModelSearch model) {
      // A short race may miss the rare huge values that the model has seen.
      Difference loss = race.behind(0);
      if (loss.mean() > 2 * Math.sqrt(2 * model.noiseVariance() / loss.samples())) {
        giveBack(handedOver);
      }
    }
  }

  private void giveBack(Ellipsoid from) {
    handedOver = from;
    lead(new RankSearch(reseeded(), from, told));
    nextTest = TURN_GROWTH * (double) told;
  }

  private void lead(Solver next) {
    leader = next;
    // The first turn leaves most of the rest to ranks, in case they are needed again.
    turnEnd = Math.min(TURN_GROWTH * (double) told, (double) told + (double) left / 3);
    modelTurns = 0;
    skill = 0;
    pairs.clear();
    trend.clear();
    for (int i = open.size(); i > 0; i--) {
      open.remove();
      open.add(Asker.FORMER_LEADER);
    }
  }

  private boolean isChoosingStart() {
    return told == 0 && !race.isOver();
  }

  private Problem reseeded() {
    return problem.withSeed(new Randomness(problem.seed()).seed() + told);
  }

  @Override
  public double[] recommendation() {
    return leader.recommendation();
  }

  @Override
  public List<double[]> alternatives() {
    List<double[]> others = new ArrayList<>(leader.alternatives());
    if (modelSamples > 0) {
      others.add(problem.box().clip(handedOver.centre()));
    }
    return others;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(leader.notes());
    notes.add(
        modelSamples == 0
            ? "auto searched by ranks."
            : "auto searched by ranks for "
                + (told - modelSamples)
                + " evaluations and by a local model for "
                + modelSamples
                + ". The last to lead was "
                + (leader instanceof ModelSearch ? "the model." : "ranks."));
    if (startBeatEarlier) {
      notes.add(
          "The best of the earlier evaluations was worse than the start, so the search began at the start.");
    }
    return notes;
  }

  @Override
  public Insight insight() {
    return leader.insight();
  }

  @Override
  public void persist(Archive archive) {
    boolean byModel = archive.flag(leader instanceof ModelSearch);
    if (archive.isRestoring()) {
      leader = byModel ? new ModelSearch(problem) : new RankSearch(problem);
    }
    leader.persist(archive);
    archive.each(open, () -> Asker.LEADER, archive::choice);
    pairs.persist(archive);
    trend.persist(archive);
    race.persist(archive);
    handedOver.persist(archive);
    left = archive.whole(left);
    told = archive.whole(told);
    modelSamples = archive.whole(modelSamples);
    nextTest = archive.number(nextTest);
    turnEnd = archive.number(turnEnd);
    modelTurns = archive.whole(modelTurns);
    skill = archive.number(skill);
    ranksFailures = archive.number(ranksFailures);
    ranksStalled = archive.flag(ranksStalled);
    startBeatEarlier = archive.flag(startBeatEarlier);
  }
}
