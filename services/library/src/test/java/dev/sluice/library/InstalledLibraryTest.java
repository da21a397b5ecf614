package dev.sluice.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the library as its manual says, and uses it from a project outside the checkout. */
@Tag("full")
class InstalledLibraryTest {
  private static final Path ROOT = Path.of(System.getProperty("sluice.root"));

  @TempDir Path scratch;

  @Test
  void theExampleRunsAgainstTheInstalledLibraryWithoutKafka() throws Exception {
    String repository = "-Dmaven.repo.local=" + repositoryWithoutSluice();
    Path checkout = scratch.resolve("checkout");
    copy(ROOT.resolve("pom.xml"), checkout.resolve("pom.xml"));
    copy(ROOT.resolve("services"), checkout.resolve("services"));
    maven(
        checkout,
        repository,
        "-Dquick",
        "-Dmaven.test.skip",
        "-pl",
        "services/library",
        "-am",
        "install");

    Path project = scratch.resolve("project");
    copy(ROOT.resolve("examples/java"), project);
    // Maven's debug output lists the class path.
    String output = maven(project, repository, "-X", "compile", "exec:java");

    assertThat(output).contains("sluice-engine-").doesNotContainPattern("kafka[^/]*\\.jar");
    Matcher answer = Pattern.compile("\\{stock=(\\d+), price=([\\d.]+)}, mean").matcher(output);
    assertThat(answer.find()).as(output).isTrue();
    // The mean profit is highest at 222 papers and a price of 3.12.
    assertThat(Integer.parseInt(answer.group(1))).isCloseTo(222, within(25));
    assertThat(Double.parseDouble(answer.group(2))).isCloseTo(3.12, within(0.2));
  }

  /** Shares the downloads of the user's repository, but keeps what is installed out of it. */
  private Path repositoryWithoutSluice() throws IOException {
    Path repository = Files.createDirectory(scratch.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("localRepository")))) {
      for (Path group : groups.filter(each -> !each.endsWith("dev")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    return repository;
  }

  /** Leaves out build output and hidden folders. */
  private static void copy(Path from, Path to) throws IOException {
    if (!Files.isDirectory(from)) {
      Files.createDirectories(to.getParent());
      Files.copy(from, to);
      return;
    }
    try (Stream<Path> children = Files.list(from)) {
      for (Path child : children.toList()) {
        String name = child.getFileName().toString();
        if (!name.equals("target") && !name.startsWith(".")) {
          copy(child, to.resolve(name));
        }
      }
    }
  }

  private static String maven(Path folder, String... arguments) throws Exception {
    List<String> command = Stream.concat(Stream.of("mvn", "-B"), Stream.of(arguments)).toList();
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
