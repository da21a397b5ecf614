package dev.sluice.cli;

import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.study.StudySchema;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description = "Prints the study file's JSON Schema, with which editors complete and check it.",
    footerHeading = "%nExample:%n",
    footer = {
      "  sluice schema > study.schema.json",
      "Then begin a study file with this line:",
      "  # yaml-language-server: $schema=study.schema.json"
    })
final class SchemaCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    List<String> solvers = Catalogue.types().stream().map(SolverType::name).toList();
    System.out.print(StudySchema.json(solvers, BuiltIns.names()));
    return 0;
  }
}
