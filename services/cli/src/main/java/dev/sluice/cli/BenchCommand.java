package dev.sluice.cli;

import dev.sluice.bench.Experiment;
import dev.sluice.bench.Lab;
import dev.sluice.bench.Sizes;
import dev.sluice.bench.registry.Experiments;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = "Runs experiments, or lists them when none is named.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sluice bench papers --quick",
      "  sluice bench liu-table4 --set runs=21 --out results"
    })
final class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ExperimentOptions common;

  @Parameters(paramLabel = "NAME", description = "An experiment, or a group of them.")
  private List<String> names = List.of();

  @Option(names = "--quick", description = "Small sizes, for a first look.")
  private boolean quick;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the CSV and SVG files go (default: ${DEFAULT-VALUE}).")
  private Path folder = Path.of("sluice-bench");

  @Option(names = "--set", paramLabel = "SIZE=VALUE", description = "Changes a size, as in runs=5.")
  private Map<String, String> overrides = Map.of();

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (names.isEmpty()) {
      list(out);
    } else {
      run(names.stream().flatMap(name -> Experiments.named(name).stream()).toList(), out);
    }
    out.flush();
    return 0;
  }

  private static void list(PrintWriter out) {
    out.println("Run one experiment or a whole group with: sluice bench NAME [--quick]");
    Experiments.groups()
        .forEach(
            (group, experiments) -> {
              out.printf("%n%s%n", group);
              experiments.forEach(each -> out.printf("  %-22s %s%n", each.name(), each.summary()));
            });
  }

  private void run(List<Experiment> experiments, PrintWriter out) {
    PrintWriter err = spec.commandLine().getErr();
    Sizes sizes = new Sizes(quick, overrides);
    sizes.refuseUnknown(experiments);
    Lab lab = new Lab(sizes, common.seed(), common.workers(err), folder, out);
    for (Experiment experiment : experiments) {
      lab.note("## " + experiment.name() + ": " + experiment.summary());
      experiment.run(lab);
    }
    err.println("The files are in " + folder);
    err.flush();
  }
}
