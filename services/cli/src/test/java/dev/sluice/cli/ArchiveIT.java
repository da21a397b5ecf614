package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged product, away from the checkout. */
class ArchiveIT {
  private static final String VERSION = System.getProperty("sluice.version");
  private static final String ARCHIVE = "services/cli/target/sluice-" + VERSION + ".tar.gz";

  @TempDir Path scratch;

  @Test
  void theUnpackedArchiveRunsTheDemo() throws IOException {
    Path sluice = unpack();

    Result demo = run(scratch, sluice, "demo", "--json").result();

    assertThat(demo.start().low()).isGreaterThan(0.5);
    assertThat(demo.recommendation().high()).isLessThan(0.1);
    assertThat(run(scratch, sluice, "--version").out()).isEqualTo("sluice " + VERSION + "\n");
  }

  @Test
  void aLocalRunExplainsAMisspeltKey() throws IOException {
    Files.writeString(scratch.resolve("study.yaml"), "budgett: {evaluations: 100}\n");

    SluiceProcess.Outcome outcome = run(scratch, unpack(), "run", "study.yaml");

    assertThat(outcome.err()).contains("did you mean 'budget'");
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void aLocalRunsShortClassPathHasAllThatItsModulesUse() throws IOException {
    Path java = Files.createDirectories(scratch.resolve("jdk/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    List<String> arguments =
        run(scratch, "env", "JAVA_HOME=" + scratch.resolve("jdk"), unpack(), "run", "study.yaml")
            .out()
            .lines()
            .toList();
    String path = arguments.get(arguments.indexOf("-cp") + 1);
    List<String> modules =
        Stream.of(path.split(":"))
            .filter(jar -> jar.matches(".*/sluice-(engine|evaluator|optimizer|protocol|sim)[^/]*"))
            .toList();
    List<String> jdeps =
        new ArrayList<>(List.of("--missing-deps", "--multi-release", "17", "-cp", path));
    jdeps.addAll(modules);
    StringWriter missing = new StringWriter();
    PrintWriter out = new PrintWriter(missing);

    ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, jdeps.toArray(String[]::new));

    assertThat(modules).hasSize(5);
    assertThat(missing.toString()).isEmpty();
  }

  @Test
  @Tag("full")
  void aCopyOfTheSourcesBuildsItselfThroughALinkAndGivesTheSameArchive() throws IOException {
    Path copy = Files.createDirectory(scratch.resolve("a copy"));
    String sources =
        "cd \"$1\" && tar cf - --exclude=target --exclude=.venv sluice pom.xml .mvn services | tar xf - -C \"$2\"";
    assertThat(run(scratch, "sh", "-c", sources, "sh", SluiceProcess.ROOT, copy).status()).isZero();
    Path link = Files.createSymbolicLink(scratch.resolve("link"), Path.of("a copy/sluice"));

    SluiceProcess.Outcome first = run(scratch, link, "--version");
    SluiceProcess.Outcome second = run(scratch, link, "--version");

    assertThat(first.err()).contains("Building");
    assertThat(first.out()).startsWith("sluice ").hasLineCount(1).isEqualTo(second.out());
    assertThat(second.err()).isEmpty();
    assertThat(Files.mismatch(copy.resolve(ARCHIVE), SluiceProcess.ROOT.resolve(ARCHIVE)))
        .isEqualTo(-1);
  }

  private Path unpack() throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("with space"));
    assertThat(run(folder, "tar", "xzf", SluiceProcess.ROOT.resolve(ARCHIVE)).status()).isZero();
    return folder.resolve("sluice-" + VERSION + "/bin/sluice");
  }

  private SluiceProcess.Outcome run(Path folder, Object... command) {
    return SluiceProcess.program(
            folder, Map.of(), Arrays.stream(command).map(Object::toString).toList())
        .finish();
  }
}
