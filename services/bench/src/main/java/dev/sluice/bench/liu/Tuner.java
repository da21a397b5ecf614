package dev.sluice.bench.liu;

import dev.sluice.bench.JobPool;
import dev.sluice.bench.Statistics;
import dev.sluice.common.BadInputException;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Randomness;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.catalogue.Catalogue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The meta-optimizer of Liu and Teytaud 2019, Section IV-B: a (1+1)-ES with ⌈1.01ⁿ⌉ resamplings,
 * which searches a rule's parameters for the best slope on a test case.
 *
 * @param budget the evaluations of each run at the lower level
 */
public record Tuner(
    RuleFamily family, boolean bernstein, TestCase testCase, long iterations, long budget) {

  /** A quarter of the paper's 600, at a hundredth of the cost. */
  public static final int USUAL_ITERATIONS = 150;

  private static final int MOST_ITERATIONS = 1000;

  /** The search runs on logarithms, so each parameter stays within a factor e⁴ of its start. */
  private static final double REACH = 4;

  private static final int TEST_RUNS = 11;

  /**
   * A tuned rule. The slopes are measured afresh, all three on the same seeds.
   *
   * @param rule the value of a solver's {@code resampling} option
   */
  public record Result(
      Map<String, Object> rule, double slope, double untunedSlope, double defaultSlope) {

    /** YAML for a study file. */
    public String solverBlock() {
      StringBuilder yaml = new StringBuilder("solver:\n  name: one-plus-one\n  resampling:\n");
      rule.forEach((key, value) -> yaml.append("    " + key + ": " + value + "\n"));
      return yaml.toString();
    }

    public String comparison() {
      return "Slope on fresh seeds (lower is better): tuned %s, untuned %s, default rule %s."
          .formatted(
              Statistics.fixed(slope, 3),
              Statistics.fixed(untunedSlope, 3),
              Statistics.fixed(defaultSlope, 3));
    }
  }

  public Tuner {
    if (iterations < 1 || iterations > MOST_ITERATIONS) {
      throw new BadInputException(
          "the tuner takes from 1 to " + MOST_ITERATIONS + " iterations, but got " + iterations);
    }
    if (budget < 100 || budget > 1_000_000_000) {
      throw new BadInputException("the tuner takes from 100 to 1e9 evaluations, but got " + budget);
    }
  }

  public Result tune(JobPool workers, long seed) {
    Randomness seeds = new Randomness(seed);
    double[] origin = new double[family.parameters(bernstein).size()];
    Solver search =
        Catalogue.named("one-plus-one")
            .create(
                Problem.of(Box.cube(-REACH, REACH, origin), seeds.seed()),
                Map.of("resampling", "exponential"));
    for (int n = 1; n <= iterations; n++) {
      Batch batch = search.ask(Solver.UNLIMITED).orElseThrow();
      String label = "tuning, iteration " + n + " of " + iterations + ", samples";
      search.tell(batch, evaluate(batch, workers, label, seeds));
    }
    Map<String, Object> tuned = family.block(bernstein, search.recommendation());
    List<Long> fresh = Stream.generate(seeds::seed).limit(TEST_RUNS).toList();
    return new Result(
        tuned,
        test(tuned, workers, fresh),
        test(family.block(bernstein, origin), workers, fresh),
        test("default", workers, fresh));
  }

  private List<Summary> evaluate(Batch batch, JobPool workers, String label, Randomness seeds) {
    record Job(Object rule, long seed) {}
    List<Job> jobs = new ArrayList<>();
    for (Probe probe : batch.probes()) {
      for (long i = 0; i < probe.replicates(); i++) {
        jobs.add(new Job(family.block(bernstein, probe.x()), seeds.seed()));
      }
    }
    Iterator<Double> slopes =
        workers
            .map(label, jobs, job -> testCase.impatientSample(job.rule(), budget, job.seed()))
            .iterator();
    List<Summary> summaries = new ArrayList<>();
    for (Probe probe : batch.probes()) {
      double[] values = DoubleStream.generate(slopes::next).limit(probe.replicates()).toArray();
      summaries.add(new Summary(Moments.of(values), 0, Moments.EMPTY));
    }
    return summaries;
  }

  private double test(Object rule, JobPool workers, List<Long> seeds) {
    List<Double> slopes =
        workers.map("testing", seeds, seed -> testCase.sample(rule, budget, seed));
    return Statistics.mean(Statistics.of(slopes, slope -> slope));
  }
}
