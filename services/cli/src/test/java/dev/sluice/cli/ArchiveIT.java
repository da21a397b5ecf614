package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.protocol.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged product, away from the checkout. */
class ArchiveIT {
  @TempDir Path scratch;

  @Test
  void theUnpackedArchiveRunsTheDemo() throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("with space"));
    String version = System.getProperty("sluice.version");
    Path archive = SluiceProcess.ROOT.resolve("services/cli/target/sluice-" + version + ".tar.gz");
    assertThat(run(folder, "tar", "xzf", archive).status()).isZero();
    Path sluice = folder.resolve("sluice-" + version + "/bin/sluice");

    Result demo = run(scratch, sluice, "demo", "--json").result();

    assertThat(demo.start().low()).isGreaterThan(0.5);
    assertThat(demo.recommendation().high()).isLessThan(0.1);
    assertThat(run(scratch, sluice, "--version").out()).isEqualTo("sluice " + version + "\n");
  }

  @Test
  @Tag("full")
  void aCopyOfTheSourcesBuildsItselfThroughALinkAndGivesTheSameArchive() throws IOException {
    Path copy = Files.createDirectory(scratch.resolve("a copy"));
    String sources =
        "cd \"$1\" && tar cf - --exclude=target --exclude=.venv sluice pom.xml .mvn services | tar xf - -C \"$2\"";
    assertThat(run(scratch, "sh", "-c", sources, "sh", SluiceProcess.ROOT, copy).status()).isZero();
    Path link = Files.createSymbolicLink(scratch.resolve("link"), Path.of("a copy/sluice"));
    String archive =
        "services/cli/target/sluice-" + System.getProperty("sluice.version") + ".tar.gz";

    SluiceProcess.Outcome first = run(scratch, link, "--version");
    SluiceProcess.Outcome second = run(scratch, link, "--version");

    assertThat(first.err()).contains("Building");
    assertThat(first.out()).startsWith("sluice ").hasLineCount(1).isEqualTo(second.out());
    assertThat(second.err()).isEmpty();
    assertThat(Files.mismatch(copy.resolve(archive), SluiceProcess.ROOT.resolve(archive)))
        .isEqualTo(-1);
  }

  private SluiceProcess.Outcome run(Path folder, Object... command) {
    return SluiceProcess.program(
            folder, Map.of(), Arrays.stream(command).map(Object::toString).toList())
        .finish();
  }
}
