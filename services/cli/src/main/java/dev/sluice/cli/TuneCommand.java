package dev.sluice.cli;

import dev.sluice.bench.liu.RuleFamily;
import dev.sluice.bench.liu.TestCase;
import dev.sluice.bench.liu.Tuner;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "tune",
    description = "Tunes a resampling rule on noisy spheres, and prints it as a solver block.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice tune",
      "  sluice tune --rule step-size --bernstein --case T3 --evaluations 1e5"
    })
final class TuneCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ExperimentOptions common;

  @Option(
      names = "--rule",
      paramLabel = "RULE",
      description = "non-adaptive, step-size or combined (the default).")
  private String rule = RuleFamily.COMBINED.word();

  @Option(names = "--bernstein", description = "Adds Bernstein stopping, and tunes it too.")
  private boolean bernstein;

  @Option(
      names = "--case",
      paramLabel = "CASE",
      description =
          "The noise: T1 weak, T2 medium, T3 strong, T4 to T6 two of them, T7 all (the default).")
  private TestCase testCase = TestCase.T7;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Default: ${DEFAULT-VALUE}. Every 70 more double the time.")
  private int iterations = Tuner.USUAL_ITERATIONS;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "The budget that the rule is tuned for (default: 5e5).")
  private double evaluations = TestCase.BUDGET;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Tuner tuner =
        new Tuner(RuleFamily.named(rule), bernstein, testCase, iterations, (long) evaluations);
    Tuner.Result result = tuner.tune(common.workers(err), common.seed());
    err.println(result.comparison());
    err.flush();
    PrintWriter out = spec.commandLine().getOut();
    out.print(result.solverBlock());
    out.flush();
    return 0;
  }
}
