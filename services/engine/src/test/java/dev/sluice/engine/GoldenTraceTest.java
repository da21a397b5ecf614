package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.SolverType;
import dev.sluice.optimizer.catalogue.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A recorded run goes on only if its solver repeats every bit, so one revision has one trace. */
class GoldenTraceTest {
  private static final Path TRACES = Path.of("src/test/resources/golden");
  private static final String WRITE_MISSING = "sluice.writeMissingTraces";

  static Stream<String> solvers() {
    return Catalogue.types().stream().map(SolverType::name);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aSolverFollowsTheTraceOfItsRevision(String name) throws IOException {
    SolverType type = Catalogue.named(name);
    Path file = TRACES.resolve(name + "-r" + type.revision() + ".txt");

    String trace = SolverTrace.of(type);

    if (Boolean.getBoolean(WRITE_MISSING) && Files.notExists(file)) {
      Files.writeString(file, trace, StandardOpenOption.CREATE_NEW);
    }
    assertThat(file)
        .withFailMessage(
            "%s has no trace for revision %d. Write it with 'mvn -Dquick -pl services/engine -am"
                + " test -Dtest=GoldenTraceTest -D%s', then review and commit %s.",
            name, type.revision(), WRITE_MISSING, file)
        .exists();
    assertThat(trace)
        .as("%s departs from %s. Undo the change, or raise the solver's revision", name, file)
        .isEqualTo(Files.readString(file));
  }
}
