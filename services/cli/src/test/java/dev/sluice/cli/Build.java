package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A version of Sluice that a test can start, for tests that mix the release with the present. */
enum Build {
  /** The code under test. */
  PRESENT {
    @Override
    Path root() {
      return SluiceProcess.ROOT;
    }

    @Override
    List<String> launcher() {
      return SluiceProcess.command(List.of());
    }
  },

  /**
   * The release, taken from git's history and built into {@code target} on first use. {@code
   * -Dsluice.released=DIR} names a checkout of it to use instead. Without either, the test is
   * skipped, except under CI.
   */
  RELEASED {
    @Override
    Path root() {
      return release();
    }

    @Override
    List<String> launcher() {
      return List.of(root().resolve("sluice").toString());
    }
  };

  private static final String RELEASE_COMMIT = "d38761d309dfc578cd39c5acd2f04e76f1f04b2e";

  private static Path release;

  /** The top folder of its sources. */
  abstract Path root();

  abstract List<String> launcher();

  /** Starts its {@code sluice} command. */
  SluiceProcess start(Path folder, Object... arguments) {
    return SluiceProcess.program(
        folder,
        Map.of("JAVA_HOME", System.getProperty("java.home")),
        Stream.concat(launcher().stream(), Stream.of(arguments).map(Object::toString)).toList());
  }

  /** The entry of PYTHONPATH that gives its Python package. */
  Path pythonPath() {
    return root().resolve("services/python/src");
  }

  private static synchronized Path release() {
    if (release == null) {
      String given = System.getProperty("sluice.released", "");
      Path root = given.isEmpty() ? exported() : SluiceProcess.ROOT.resolve(given);
      // The launcher builds with -Dquick, unless it has done so before.
      Infra.check(root.resolve("sluice"), "--version");
      release = root;
    }
    return release;
  }

  private static Path exported() {
    Path root = SluiceProcess.ROOT.resolve("services/cli/target/release-" + RELEASE_COMMIT);
    if (Files.isDirectory(root)) {
      return root;
    }
    requireHistory();
    try {
      // Moved into place once whole, so that an interrupted export is never taken for the release.
      Path partial = Files.createTempDirectory(Files.createDirectories(root.getParent()), "export");
      Path archive = partial.resolve("sources.tar");
      Infra.check("git", "-C", SluiceProcess.ROOT, "archive", "-o", archive, RELEASE_COMMIT);
      Infra.check("tar", "-xf", archive, "-C", partial);
      Files.delete(archive);
      return Files.move(partial, root);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void requireHistory() {
    List<String> lookUp = List.of(Infra.installed("git"), "cat-file", "-e", RELEASE_COMMIT);
    boolean found =
        SluiceProcess.program(SluiceProcess.ROOT, Map.of(), lookUp).finish().status() == 0;
    String reason =
        "git's history lacks the release "
            + RELEASE_COMMIT
            + "; run 'git fetch --unshallow', or give a checkout of it as -Dsluice.released=DIR";
    assumeTrue(found || "true".equals(System.getenv("CI")), reason);
    assertThat(found).as(reason).isTrue();
  }
}
