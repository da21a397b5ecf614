package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.optimizer.option.Option;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "solvers",
    description = "Shows the solvers, their options and when to pick each.",
    footerHeading = "%nExamples:%n",
    footer = {"  sluice solvers", "  sluice solvers one-plus-one cma-es"})
final class SolversCommand implements Callable<Integer> {
  private static final int WIDTH = 100;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "NAME", description = "Shows only these solvers.")
  private List<String> names = List.of();

  @Override
  public Integer call() {
    List<SolverType> types;
    try {
      types = names.isEmpty() ? Catalogue.types() : names.stream().map(Catalogue::named).toList();
    } catch (InvalidOptionException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    PrintWriter out = spec.commandLine().getOut();
    types.forEach(type -> out.println(describe(type)));
    out.flush();
    return 0;
  }

  private static String describe(SolverType type) {
    Help.TextTable table =
        Help.TextTable.forColumns(
            Help.defaultColorScheme(Help.Ansi.OFF),
            new Help.Column(22, 0, Help.Column.Overflow.SPAN),
            new Help.Column(WIDTH - 22, 0, Help.Column.Overflow.WRAP));
    table.indentWrappedLines = 0;
    table.addRowValues(type.name(), type.summary());
    table.addRowValues("  Pick it for", type.whenToPick());
    table.addRowValues("  Source", type.source());
    table.addRowValues("  Options", type.options().isEmpty() ? "None." : "");
    for (Option<?> option : type.options()) {
      table.addRowValues(
          "    " + option.name(), option.description() + " Default: " + option.shownDefault());
    }
    return table.toString();
  }
}
