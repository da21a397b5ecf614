package dev.sluice.cli;

import dev.sluice.common.Json;
import dev.sluice.solver.ServiceClient;
import dev.sluice.study.Result;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the solver service's clients. */
final class ServerOptions {
  @Option(
      names = "--server",
      paramLabel = "URL",
      defaultValue = "${env:SLUICE_SERVER:-http://127.0.0.1:" + SolverCommand.PORT + "}",
      description = "Any of the solvers (default: $$SLUICE_SERVER, or port 8080 of this machine).")
  String url;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the solver's token (default: $$SLUICE_TOKEN).")
  @Nullable Path tokenFile;

  @Option(names = "--json", description = "Print JSON, and nothing else, on standard output.")
  boolean json;

  ServiceClient client() {
    return new ServiceClient(url, HttpOptions.token(tokenFile));
  }

  void print(Result result) {
    print(() -> result, () -> ResultTable.of(result));
  }

  void print(Supplier<Object> forPrograms, Supplier<String> forPeople) {
    System.out.print(
        json
            ? new String(Json.pretty(forPrograms.get()), StandardCharsets.UTF_8)
            : forPeople.get());
  }
}
