package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PinnedNamesTest {
  @Test
  void theReleasedListsNeverChange() throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    try (Stream<Path> files = Files.list(PinnedNames.FOLDER.resolve("released"))) {
      for (Path file : files.filter(it -> it.toString().endsWith(".txt")).sorted().toList()) {
        digest.update(Files.readAllBytes(file));
      }
    }

    assertThat(HexFormat.of().formatHex(digest.digest()))
        .as("surface/released is as the release left it; new names go into surface/added")
        .isEqualTo("5567a4d3e6c161bb6b8845ec60c50c5d1dc684dc374b0a440c8903eb17e0f89d");
  }

  @Test
  void aLostNameAndAnUnlistedOneAreBothShown(@TempDir Path folder) throws IOException {
    PinnedNames names =
        new PinnedNames(
            Files.writeString(folder.resolve("released.txt"), "goal\nseed\n"),
            Files.writeString(folder.resolve("added.txt"), "later\n"));

    names.assertAre(List.of("seed", "later", "goal"));
    assertThatThrownBy(() -> names.assertAre(List.of("goal", "later")))
        .hasMessageEndingWith("Bring them back:\nseed\n");
    assertThatThrownBy(() -> names.assertAre(List.of("goal", "seed")))
        .hasMessageEndingWith("added.txt are gone:\nlater\n");
    assertThatThrownBy(() -> names.assertAre(List.of("goal", "seed", "later", "b", "a")))
        .hasMessageEndingWith("added.txt:\na\nb\n");
  }
}
