package dev.sluice.cli;

import dev.sluice.engine.dispatch.EvaluatorStatus;
import dev.sluice.solver.ServiceClient;
import dev.sluice.solver.StudyView;
import dev.sluice.study.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    description = "Lists the solver service's studies, or shows one study's result so far.",
    footerHeading = "%nExamples:%n",
    footer = {"  sluice status", "  sluice status inventory --json"})
final class StatusCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The study's name.")
  @Nullable String name;

  @Mixin ServerOptions server;

  @Override
  public Integer call() {
    ServiceClient client = server.client();
    if (name == null) {
      server.print(client::listInFull, () -> table(client.list()));
    } else {
      Result result = client.result(name);
      server.print(() -> result, () -> ResultTable.of(result) + fleet(client, result));
    }
    return ExitStatus.FINISHED;
  }

  private static String fleet(ServiceClient client, Result result) {
    return client.list().stream()
        .filter(it -> it.result().study().equals(result.study()))
        .map(
            it ->
                evaluators(it.figures().evaluators())
                    + (it.figures().notice() == null ? "" : "\n" + it.figures().notice() + "\n"))
        .map(Terminal::printable)
        .collect(Collectors.joining());
  }

  private static String evaluators(@Nullable List<EvaluatorStatus> evaluators) {
    if (evaluators == null || evaluators.isEmpty()) {
      return "";
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "evaluator",
            "version",
            "state",
            "evaluations",
            "failed",
            "per second",
            "seconds each"));
    for (EvaluatorStatus it : evaluators) {
      rows.add(
          List.of(
              it.name(),
              it.version().isEmpty() ? "-" : it.version(),
              it.state().name().toLowerCase(Locale.ROOT),
              Numbers.count(it.evaluations()),
              Numbers.count(it.failures()),
              Numbers.rounded(it.rate(), 3),
              it.evaluations() == 0
                  ? "-"
                  : Numbers.rounded(it.seconds() / (double) it.evaluations(), 3)));
    }
    return "\n" + Columns.aligned(rows);
  }

  private static String table(List<StudyView> studies) {
    if (studies.isEmpty()) {
      return "There are no studies. 'sluice submit STUDY' adds one.\n";
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("study", "state", "spent", "evaluations", "mean", ""));
    for (StudyView study : studies) {
      Result result = study.result();
      Double mean = result.recommendation().mean();
      String remark = result.error() == null ? study.figures().notice() : result.error();
      rows.add(
          List.of(
              result.study(),
              result.state().name().toLowerCase(Locale.ROOT),
              (int) (100 * study.figures().shareSpent()) + "%",
              Numbers.count(result.evaluations()),
              mean == null ? "-" : Numbers.rounded(mean, 6),
              remark == null ? "" : remark.lines().findFirst().orElse("")));
    }
    return Terminal.printable(Columns.aligned(rows));
  }
}
