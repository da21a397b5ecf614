package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudyWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelVersionTest {
  @TempDir Path folder;

  @Test
  void followsTheFilesThatTheCommandNames() throws IOException {
    Files.writeString(folder.resolve("sim.py"), "abc");
    Files.writeString(folder.resolve("notes.txt"), "not named");

    // The first digits of SHA-256("abc"), as the Python package gives them too.
    assertThat(version("command: [/bin/sh, sim.py, --fast, .]")).isEqualTo("ba7816bf8f01");
    assertThat(version("command: [./sim.py]")).isEqualTo("ba7816bf8f01");
    assertThat(version("command: [python3, sim.py, notes.txt]"))
        .hasSize(12)
        .isNotEqualTo("ba7816bf8f01");
    assertThat(version("exec: [cat, notes.txt], files: {notes.txt: sim.py}"))
        .isEqualTo("ba7816bf8f01");
  }

  @Test
  void leavesOutAPythonEnvironment() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve(".venv/bin")).resolve("python"), "copied");
    Files.createFile(folder.resolve(".venv/pyvenv.cfg"));

    assertThat(version("command: [.venv/bin/python, -m, model]")).isEmpty();
  }

  @Test
  void theStudysOwnWordWins() {
    assertThat(version("command: [python3, sim.py], version: 1.10")).isEqualTo("1.10");
    assertThat(version("builtin: sphere")).isEmpty();
  }

  private String version(String simulator) {
    String yaml =
        "parameters: {x: {min: 0, max: 1}}\nbudget: {evaluations: 100}\nsimulator: {"
            + simulator
            + "}";
    Study read = StudyReader.parse(yaml.getBytes(StandardCharsets.UTF_8), "study.yaml");
    Study written =
        StudyReader.parse(StudyWriter.toJson(read).getBytes(StandardCharsets.UTF_8), "study.yaml");
    return ModelVersion.of(written, folder);
  }
}
