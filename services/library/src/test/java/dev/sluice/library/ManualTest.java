package dev.sluice.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @Test
  void everyExampleInTheManualCompiles(@TempDir Path folder) throws IOException {
    String manual = Files.readString(Path.of(System.getProperty("sluice.root"), "docs/java.md"));
    List<String> examples =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(manual)
            .results()
            .map(block -> "{" + block.group(1) + "}")
            .toList();
    Path source =
        Files.writeString(
            folder.resolve("Manual.java"),
            """
            import dev.sluice.library.*;
            import java.time.*;
            import java.util.*;
            class Manual { void all(Optimization study, Objective objective) throws Exception {%s} }
            """
                .formatted(String.join("\n", examples)));

    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-cp", classPath, source.toString());

    assertThat(examples).isNotEmpty();
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }
}
