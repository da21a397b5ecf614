package dev.sluice.engine;

import dev.sluice.optimizer.Axis;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.ValueRange;
import dev.sluice.optimizer.state.Archive;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

/**
 * What a solver asks, recommends and saves on a few seeded problems, as text. It uses nothing of
 * the engine. A change to the problems or the text would void every stored trace.
 */
final class SolverTrace {
  private static final Box MIXED =
      new Box(List.of(Axis.real(-2.5, 2.5, -1), Axis.real(-2.5, 2.5, 0), new Integers(-3, 3, -2)));
  private static final Box WIDE = Box.cube(-2.5, 2.5, new double[12]);

  private final Problem problem;
  private final Solver solver;
  private final double noise;
  private final Random seeds = new Random(1);
  private final CRC32C asked = new CRC32C();
  private final CRC32C recommended = new CRC32C();
  private final CRC32C saved = new CRC32C();
  private long batches;
  private long samples;
  private long failed;

  private record Integers(double lower, double upper, double start) implements Axis {
    @Override
    public double spacing(double x) {
      return 1;
    }

    @Override
    public double snap(double x) {
      return Math.rint(x);
    }
  }

  private SolverTrace(SolverType type, Problem problem, double noise) {
    this.problem = problem;
    this.noise = noise;
    solver = type.create(problem, Map.of());
  }

  static String of(SolverType type) {
    StringBuilder text = new StringBuilder(type.name() + ", revision " + type.revision() + "\n");
    for (boolean commonSeeds : List.of(false, true)) {
      for (int parallelism : List.of(1, 8)) {
        text.append(section(type, MIXED, 0.1, commonSeeds, parallelism));
      }
    }
    return text + section(type, MIXED, 0, false, 1) + section(type, WIDE, 0.1, false, 8);
  }

  /** One search on a small budget that is then extended, and one on a large budget. */
  private static String section(
      SolverType type, Box box, double noise, boolean commonSeeds, int parallelism) {
    Problem problem = new Problem(box, 7, parallelism, commonSeeds, ValueRange.UNDECLARED);
    SolverTrace small = new SolverTrace(type, problem, noise);
    SolverTrace large = new SolverTrace(type, problem, noise);
    return ("\ndimension " + box.dimension() + ", noise " + noise)
        + (", commonSeeds " + commonSeeds + ", parallelism " + parallelism + "\n")
        + ("  budget 100:  " + small.spend(100))
        + ("  then 400:    " + small.spend(400))
        + ("  budget 5000: " + large.spend(5000))
        + ("  digests: asked " + hex(small.asked) + hex(large.asked))
        + (", recommended " + hex(small.recommended) + hex(large.recommended))
        + (", saved " + hex(small.saved) + hex(large.saved) + "\n");
  }

  private String spend(long budget) {
    Deque<Batch> open = new ArrayDeque<>();
    while (true) {
      Optional<Batch> next =
          samples < budget && !solver.converged() ? solver.ask(budget - samples) : Optional.empty();
      if (next.isPresent()) {
        open.add(next.get());
        note(next.get());
      } else if (open.isEmpty()) {
        saved.update(Archive.save(solver));
        return outcome();
      } else {
        Batch oldest = open.remove();
        solver.tell(oldest, evaluate(oldest));
        add(recommended, solver.recommendation());
        // Also a state with batches still open, though not each one: a state can be large.
        if (Long.bitCount(batches) == 1) {
          saved.update(Archive.save(solver));
        }
      }
    }
  }

  private void note(Batch batch) {
    batches++;
    samples += batch.samples();
    add(asked, batch.probes().size());
    for (Probe probe : batch.probes()) {
      add(asked, probe.x());
      add(asked, (double) probe.replicates(), probe.partner());
    }
  }

  private List<Summary> evaluate(Batch batch) {
    List<Probe> probes = batch.probes();
    long[] probeSeeds = new long[probes.size()];
    double[][] values = new double[probes.size()][];
    List<Summary> summaries = new ArrayList<>();
    for (int p = 0; p < probes.size(); p++) {
      Probe probe = probes.get(p);
      boolean shares = probe.hasPartner() && problem.commonSeeds();
      probeSeeds[p] = shares ? probeSeeds[probe.partner()] : seeds.nextLong();
      Random random = new Random(probeSeeds[p]);
      double[] x = problem.box().snap(probe.x());
      values[p] = new double[(int) probe.replicates()];
      Moments successes = Moments.EMPTY;
      Moments differences = Moments.EMPTY;
      for (int i = 0; i < values[p].length; i++) {
        double value = sample(x, random);
        double difference = probe.hasPartner() ? value - values[probe.partner()][i] : Double.NaN;
        values[p][i] = value;
        successes = Double.isNaN(value) ? successes : successes.plus(value);
        differences = Double.isNaN(difference) ? differences : differences.plus(difference);
      }
      long failures = probe.replicates() - successes.count();
      failed += failures;
      summaries.add(new Summary(successes, failures, differences));
    }
    return summaries;
  }

  /** A bowl in [0, 1] around (1, 1, …). It fails near one bound, and under noise once in fifty. */
  private double sample(double[] x, Random random) {
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      squares += (1 + i % 3) * (x[i] - 1) * (x[i] - 1) / x.length;
    }
    double bowl = squares / (squares + 5);
    boolean unlucky = random.nextInt(50) == 0 && noise > 0;
    double value = 0.8 * bowl + noise * (1 + bowl) * random.nextDouble();
    return unlucky || x[0] > 2 ? Double.NaN : value;
  }

  private String outcome() {
    return String.format(
        Locale.ROOT,
        "%d batches, %d samples, %d failed, %s (%s%s)\n",
        batches,
        samples,
        failed,
        solver.converged() ? "converged at" : "recommends",
        Arrays.stream(solver.recommendation())
            .limit(3)
            .mapToObj(x -> String.format(Locale.ROOT, "%.4f", x))
            .collect(Collectors.joining(", ")),
        problem.dimension() > 3 ? ", ..." : "");
  }

  private static String hex(CRC32C digest) {
    return String.format("%08x", digest.getValue());
  }

  private static void add(CRC32C digest, double... numbers) {
    for (double number : numbers) {
      digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(number).array());
    }
  }
}
