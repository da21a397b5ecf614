package dev.sluice.optimizer.auto;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The main search. Stage by stage it samples mirrored pairs about a centre, fits a model to all
 * samples nearby, and moves the centre to the model's minimum.
 */
final class Refinement implements Solver {
  /** Held back until after the last fit, to check its step. */
  private static final int RESERVE = 6;

  /** One batch in this many has replicates, which tell noise from the model's errors. */
  private static final int REPLICATED = 5;

  private static final double SURVEY_SHARE = 0.4;
  private static final double SURVEY_PER_AXIS = 300;
  private static final double STAGE_RADIUS = 1.3;
  private static final double JOINED_RADIUS = 0.5;
  private static final double JOINED_WIDTH = 2;

  enum Role {
    /** Goes through the {@link Funnel}. */
    FUNNELLED,
    /** Heads for the nearest minimum. */
    DIRECT,
    /** For a simulator that is known to be free of noise, so that nothing is repeated. */
    EXACT
  }

  private final Problem problem;
  private final Role role;
  private final boolean exact;
  private final PairDesign design;
  private final Focus focus;
  private final Pace pace;
  private final Deque<Pair> pairs = new ArrayDeque<>();
  private final CentreLog log;
  private final Challenge challenge = new Challenge();
  private long askedBatches;
  private long toldBatches;
  private long checkBatch = -1;
  private long duelBatch = -1;
  private long openSamples;
  private long toldSamples;
  private long sinceFit;
  private long left;

  /** Starts about the box's start. */
  Refinement(Problem problem, double width, Role role) {
    this.problem = problem;
    this.role = role;
    exact = role == Role.EXACT;
    design = new PairDesign(problem.box(), problem.seed(), exact);
    focus = new Focus(problem.box(), problem.box().start(), width);
    pace = new Pace(problem);
    log = new CentreLog(problem.commonSeeds());
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    boolean closing = evaluationsLeft < RESERVE + 2;
    long open = askedBatches - toldBatches;
    if (evaluationsLeft < 2 || (closing && open > 0) || !pace.allowsMore(openSamples, open)) {
      return Optional.empty();
    }
    long room = (closing ? evaluationsLeft : evaluationsLeft - RESERVE) / 2;
    long replicates =
        Math.min(
            room, Math.max(pace.replicates(), !exact && askedBatches % REPLICATED == 0 ? 2 : 1));
    List<double[]> points = new ArrayList<>();
    if (focus.check().isDue()) {
      checkBatch = askedBatches;
      points.addAll(focus.check().open(focus.frame().centre()));
    } else if (challenge.isUnderWay() && duelBatch < toldBatches && focus.check().isDone()) {
      duelBatch = askedBatches;
      points.addAll(List.of(challenge.challenger(), focus.frame().centre()));
    } else {
      points.addAll(design.draw(focus.frame(), focus.mix()));
    }
    if (!closing && room >= 2 * replicates) {
      points.addAll(design.draw(focus.frame(), focus.mix()));
    }
    Batch batch = Batch.comparing(points, replicates);
    askedBatches++;
    openSamples += batch.samples();
    left = evaluationsLeft - batch.samples();
    if (askedBatches == 1) {
      pace.adapt(0, 0, 0, budget());
    }
    return Optional.of(batch);
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    for (int first = 0; first < summaries.size(); first += 2) {
      Pair pair = Pair.of(batch, summaries, first, toldBatches, problem.commonSeeds());
      pairs.add(pair);
      if (pairs.size() > pace.capacity()) {
        pairs.remove();
      }
      log.observe(
          pair,
          summaries.get(first),
          summaries.get(first + 1),
          focus.frame(),
          focus.check().rise());
      if (first == 0 && toldBatches == checkBatch) {
        judgeStep(pair);
      } else if (first == 0 && toldBatches == duelBatch) {
        judgeDuel(pair);
      } else {
        challenge.observe(pair);
      }
    }
    toldBatches++;
    openSamples -= batch.samples();
    toldSamples += batch.samples();
    sinceFit += batch.samples();
    boolean last = openSamples == 0 && left < RESERVE + 2 && sinceFit > RESERVE + 1;
    if (last
        || (sinceFit >= pace.stage()
            && left + openSamples > pace.stage() / 3
            && focus.check().isDone())) {
      fit();
    }
  }

  private void judgeStep(Pair pair) {
    StepCheck check = focus.check();
    if (check.accepts(pair)) {
      // On the way downhill, some samples lie ahead of the centre as a matter of course.
      double margin = check.gained() ? Double.POSITIVE_INFINITY : check.tolerance();
      challenge.nominate(log.value(), margin, check.noise());
    } else {
      focus.retreat();
    }
  }

  private void judgeDuel(Pair duel) {
    if (challenge.wins(duel)) {
      focus.jumpTo(duel.plus().x());
      sinceFit = 0;
    }
  }

  private void fit() {
    sinceFit = 0;
    Window window =
        Window.of(pairs, focus.frame(), focus.radius().reach(), problem.commonSeeds()).orElse(null);
    if (window == null) {
      focus.widen();
      pace.adapt(0, toldSamples, 0, budget());
      return;
    }
    double samples = window.samples(Math.min(focus.radius().reach(), STAGE_RADIUS));
    boolean timeToSurvey =
        (double) toldSamples
            < Math.min(SURVEY_SHARE * (double) budget(), SURVEY_PER_AXIS * problem.dimension());
    if (role == Role.FUNNELLED) {
      focus.funnel().advance(toldSamples, budget());
    }
    focus.follow(window, exact, 1 + (double) left / samples, timeToSurvey, pace.replicates());
    if (focus.radius().hasJustZoomed()) {
      pairs.clear();
      samples = 0;
    }
    double terms = window.terms().size();
    pace.adapt(
        samples,
        toldSamples,
        samples > 0 ? (window.rows().size() + terms) * terms * terms : 0,
        budget());
  }

  private long budget() {
    return toldSamples + openSamples + left;
  }

  /** Whether the other search has come to where this one is sampling, and is about as narrow. */
  boolean isJoinedBy(Refinement other) {
    return focus.frame().radius(other.focus.frame().centre()) < JOINED_RADIUS
        && other.focus.frame().meanWidth() < JOINED_WIDTH * focus.frame().meanWidth();
  }

  boolean isSettled() {
    return pace.isSettled() && !focus.radius().isSurveying() && !focus.funnel().isHolding();
  }

  @Override
  public double[] recommendation() {
    return log.safest(focus.answer()).clone();
  }

  @Override
  public Insight insight() {
    return log.insight(focus.frame().meanWidth(), pace.replicates());
  }

  @Override
  public void persist(Archive archive) {
    for (Persistent part : List.of(design, focus, pace, log, challenge)) {
      part.persist(archive);
    }
    archive.each(pairs, () -> Pair.BLANK, pair -> pair.persisted(archive));
    askedBatches = archive.whole(askedBatches);
    toldBatches = archive.whole(toldBatches);
    checkBatch = archive.whole(checkBatch);
    duelBatch = archive.whole(duelBatch);
    openSamples = archive.whole(openSamples);
    toldSamples = archive.whole(toldSamples);
    sinceFit = archive.whole(sinceFit);
    left = archive.whole(left);
  }
}
