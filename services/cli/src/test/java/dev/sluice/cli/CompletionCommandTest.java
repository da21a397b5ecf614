package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionCommandTest {
  @Test
  void bashCompletesCommandsOptionsAndStudyFiles(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("sluice.bash"), SluiceProcess.run(folder, "completion").out());
    Files.createFile(folder.resolve("queue.yaml"));

    assertThat(complete(folder, "sluice b")).containsExactlyInAnyOrder("bench", "broker");
    assertThat(complete(folder, "sluice run --wor")).containsExactly("--workers");
    assertThat(complete(folder, "sluice run qu")).containsExactly("queue.yaml");
  }

  /** Calls the function that the script registered, as bash does on Tab. */
  private static List<String> complete(Path folder, String typed) {
    String script =
        """
        source sluice.bash
        COMP_LINE=$1 COMP_WORDS=($1)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        $(complete -p sluice | sed 's/.*-F \\([^ ]*\\).*/\\1/')
        printf '%s\\n' "${COMPREPLY[@]}"
        """;
    return SluiceProcess.program(folder, Map.of(), List.of("bash", "-c", script, "bash", typed))
        .finish()
        .out()
        .lines()
        .toList();
  }
}
