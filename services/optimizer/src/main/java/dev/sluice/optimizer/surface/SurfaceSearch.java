package dev.sluice.optimizer.surface;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.SolverException;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Local searches that take turns to sample, and that all learn from every evaluation. */
public final class SurfaceSearch implements Persistent {
  /** A fit takes time in the cube of the dimension. */
  public static final int MOST_PARAMETERS = 500;

  private static final int REMEMBERED_ROUNDS = 30;
  private static final int ROUNDS_TO_NOTICE_NOISE = 2;

  /** Enough for a first variance of a difference. */
  private static final long CONTRAST_REPLICATES = 4;

  private final Problem problem;
  private final List<LocalSearch> searches;
  private final SampleStore store;
  private final Randomness random;
  private long spent;
  private long total = 1;
  private long rounds;
  private int nextToSample;
  private int nextToCheck;
  private long replicates = 1;
  private int openPairs;
  private boolean waiting;

  public SurfaceSearch(Problem problem, int count) {
    if (problem.dimension() > MOST_PARAMETERS) {
      throw new SolverException(
          "constraints on outputs and several objectives work with up to "
              + MOST_PARAMETERS
              + " free numbers, and this study has "
              + problem.dimension());
    }
    this.problem = problem;
    searches =
        Stream.generate(() -> new LocalSearch(problem.box(), problem.criteria()))
            .limit(count)
            .toList();
    store =
        new SampleStore(
            problem.criteria().count(),
            REMEMBERED_ROUNDS * BatchPlan.mostPairs(problem.dimension()) * Math.max(1, count / 3));
    random = new Randomness(problem.seed());
  }

  public List<LocalSearch> searches() {
    return searches;
  }

  /** The share of the budget that is spent. */
  public double progress() {
    return (double) spent / (double) total;
  }

  /** The pairs come first, each second point the partner of the first, and then the checks. */
  public Optional<Batch> ask(long left) {
    if (waiting || left < 1) {
      return Optional.empty();
    }
    BatchPlan round =
        BatchPlan.plan(
            problem,
            searches.size(),
            spent,
            left,
            store.isNoisy() || rounds < ROUNDS_TO_NOTICE_NOISE,
            searches.stream().anyMatch(LocalSearch::isAtLimit),
            searches.stream().allMatch(LocalSearch::isAtCloseCall));
    List<Probe> probes = new ArrayList<>();
    for (int i = 0; i < round.pairs(); i++) {
      List<double[]> pair = searches.get(nextToSample).region().mirroredPair(random);
      probes.add(new Probe(pair.get(0), round.pairReplicates()));
      probes.add(new Probe(pair.get(1), round.pairReplicates(), probes.size() - 1));
      nextToSample = (nextToSample + 1) % searches.size();
    }
    openPairs = round.pairs();
    boolean contrasting =
        round.pairs() == 0
            && problem.commonSeeds()
            && store.isNoisy()
            && problem.criteria().objectives() == 1
            && searches.get(0).isAtCloseCall();
    if (contrasting) {
      probes.addAll(closeCall(searches.get(0), round.checks() * round.checkReplicates()));
    }
    for (int i = 0; i < round.checks() && !contrasting; i++) {
      LocalSearch search = searches.get(nextToCheck % searches.size());
      probes.add(
          new Probe(search.toCheck(nextToCheck >= searches.size()), round.checkReplicates()));
      nextToCheck = (nextToCheck + 1) % (2 * searches.size());
    }
    total = spent + left;
    replicates = round.pairs() > 0 ? round.pairReplicates() : round.checkReplicates();
    waiting = true;
    return Optional.of(new Batch(probes));
  }

  /** The hopeful point shares a few seeds with each rival, and has the other samples alone. */
  private static List<Probe> closeCall(LocalSearch search, long samples) {
    double[] pivot = search.toCheck(true);
    List<Probe> probes = new ArrayList<>();
    long left = samples;
    for (double[] rival : search.rivals()) {
      if (left >= 2 * CONTRAST_REPLICATES) {
        probes.add(new Probe(pivot, CONTRAST_REPLICATES));
        probes.add(new Probe(rival, CONTRAST_REPLICATES, probes.size() - 1));
        left -= 2 * CONTRAST_REPLICATES;
      }
    }
    if (left > 0) {
      probes.add(new Probe(pivot, left));
    }
    return probes;
  }

  /** Takes a batch, and moves each search by its own scalarization. */
  public void tell(Batch batch, List<Summary> summaries, List<Scalarization> aims) {
    List<Probe> probes = batch.probes();
    List<Observation> told =
        IntStream.range(0, probes.size())
            .mapToObj(i -> new Observation(probes.get(i).x(), summaries.get(i)))
            .toList();
    int paired = 2 * openPairs;
    for (int i = 0; i < paired; i += 2) {
      store.addPair(told.get(i), told.get(i + 1));
    }
    List<Observation> checks = new ArrayList<>();
    for (int i = paired; i < told.size(); i++) {
      if (probes.get(i).hasPartner()) {
        store.addContrast(told.get(probes.get(i).partner()), told.get(i));
      } else {
        checks.add(told.get(i));
      }
    }
    checks.forEach(store::addCheck);
    List<Observation> succeeded = told.stream().filter(it -> store.isUsable(it.summary())).toList();
    for (int i = 0; i < searches.size(); i++) {
      LocalSearch search = searches.get(i);
      boolean failed =
          checks.stream()
              .anyMatch(
                  it ->
                      !store.isUsable(it.summary())
                          && (Arrays.equals(it.x(), search.toCheck(false))
                              || Arrays.equals(it.x(), search.toCheck(true))));
      if (failed) {
        search.retreat(succeeded);
      } else {
        search.update(store, aims.get(i), paired > 0);
      }
    }
    spent += batch.samples();
    rounds++;
    waiting = false;
  }

  /** Without noise, once every region is as narrow as real numbers allow. */
  public boolean hasConverged() {
    return !store.isNoisy()
        && searches.stream()
            .map(LocalSearch::region)
            .allMatch(
                region ->
                    IntStream.range(0, problem.dimension())
                        .allMatch(i -> region.isLeast(i) && !region.isDiscrete(i)));
  }

  public Insight insight(LocalSearch search) {
    if (!search.isModelled()) {
      return new Insight(Double.NaN, Double.NaN, Double.NaN, search.region().size(), replicates);
    }
    Prediction cost = search.predicted(0);
    double noise =
        search.noise() > 0 && store.isNoisy() ? search.noise() : hasConverged() ? 0 : Double.NaN;
    return new Insight(cost.mean(), cost.error(), noise, search.region().size(), replicates);
  }

  @Override
  public void persist(Archive archive) {
    searches.forEach(search -> search.persist(archive));
    store.persist(archive);
    random.persist(archive);
    spent = archive.whole(spent);
    total = archive.whole(total);
    rounds = archive.whole(rounds);
    nextToSample = archive.whole(nextToSample);
    nextToCheck = archive.whole(nextToCheck);
    replicates = archive.whole(replicates);
    openPairs = archive.whole(openPairs);
    waiting = archive.flag(waiting);
  }
}
