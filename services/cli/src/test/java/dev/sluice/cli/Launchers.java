package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Lets scripts call the command that is under test, where the real launcher would build it anew.
 */
final class Launchers {
  private Launchers() {}

  /** Writes an executable named {@code sluice} into the folder. */
  static Path script(Path folder) throws IOException {
    String command =
        SluiceProcess.command(List.of()).stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    Path script =
        Files.writeString(folder.resolve("sluice"), "#!/bin/sh\nexec " + command + " \"$@\"\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return script;
  }
}
