package dev.sluice.evaluator.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceTest {
  @TempDir Path root;

  @Test
  void aCopyIsTheWorkersOwnAndGoesAwayWithoutFollowingLinks() throws IOException {
    Path study = Files.createDirectories(root.resolve("study/data")).getParent().toRealPath();
    Files.writeString(study.resolve("data/input"), "original");
    Files.writeString(Files.createDirectory(root.resolve("outside")).resolve("big"), "shared");
    Files.createSymbolicLink(study.resolve("out"), Path.of("../outside"));
    Files.createSymbolicLink(study.resolve("in"), study.resolve("data"));
    Files.createSymbolicLink(study.resolve("here"), Path.of("."));
    Files.createFile(Files.createDirectory(study.resolve("env")).resolve("pyvenv.cfg"));
    Files.createDirectory(study.resolve("sluice-runs"));

    Path out = Files.createDirectory(study.resolve("runs"));
    for (String name : List.of("journal", "snapshot", "lock", "notes")) {
      Files.createFile(out.resolve(name));
    }
    Files.createFile(study.resolve("lock"));

    Path copy;
    try (Workspace one = new Workspace(study, true);
        Workspace other = new Workspace(study, true)) {
      copy = one.folder();
      Files.writeString(copy.resolve("here/in/input"), "changed");
      assertThat(copy.resolve("data/input")).hasContent("changed");
      assertThat(other.folder().resolve("data/input")).hasContent("original");
      assertThat(copy.resolve("out/big")).hasContent("shared");
      assertThat(copy.resolve("env")).isSymbolicLink();
      assertThat(copy.resolve("runs").toFile().list()).containsExactly("notes");
      assertThat(copy.resolve("lock")).exists();
      assertThat(copy.resolve("sluice-runs")).doesNotExist();
    }
    assertThat(copy).doesNotExist();
    assertThat(study.resolve("data/input")).hasContent("original");
    assertThat(study.resolve("out/big")).exists();
    assertThat(study.resolve("env/pyvenv.cfg")).exists();
  }
}
