package dev.sluice.cli;

import static dev.sluice.cli.SluiceProcess.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.common.Json;
import dev.sluice.study.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the guide block by block. A block that is not shell is the file that its first line
 * names.
 */
@Tag("full")
class GuideTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");

  @TempDir Path folder;
  @TempDir Path bin;
  private final Deque<SluiceProcess> terminals = new ArrayDeque<>();

  @AfterEach
  void closeTerminals() {
    terminals.forEach(SluiceProcess::close);
  }

  @Test
  void leadsToTheSameAnswerLocallyOnKafkaAndInTheService() throws IOException {
    Launchers.script(bin);
    for (MatchResult block : BLOCK.matcher(guideOnFreePorts()).results().toList()) {
      String text = block.group(2);
      if (block.group(1).equals("sh")) {
        type(text);
      } else {
        Files.writeString(folder.resolve(text.substring("# ".length(), text.indexOf('\n'))), text);
      }
    }

    Result.Point local = result("local.json").recommendation();
    assertThat(local.mean()).isCloseTo(334.7, within(50.));
    assertThat(result("local.json").gain().shown()).isTrue();
    assertThat(result("fleet.json").recommendation()).isEqualTo(local);
    assertThat(result("service.json").recommendation()).isEqualTo(local);
    assertThat(result("first/result.json").evaluations())
        .isGreaterThan(result("local.json").evaluations());
  }

  private void type(String commands) {
    Map<String, String> environment =
        Map.of(
            "SLUICE",
            ROOT.toString(),
            "PATH",
            folder.resolve(".venv/bin") + ":" + bin + ":" + System.getenv("PATH"));
    SluiceProcess terminal =
        SluiceProcess.program(folder, environment, List.of("sh", "-ec", commands));
    if (commands.contains("# keeps running")) {
      terminals.push(terminal);
      terminal.awaitOutput("listening on|Serving");
    } else {
      SluiceProcess.Outcome outcome = terminal.finish();
      assertThat(outcome.status()).as("%s%s%s", commands, outcome.out(), outcome.err()).isZero();
    }
  }

  private static String guideOnFreePorts() throws IOException {
    try (ServerSocket kafka = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket http = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return Files.readString(ROOT.resolve("docs/guide.md"))
          .replaceAll("\\b9092\\b", Integer.toString(kafka.getLocalPort()))
          .replaceAll("\\b8080\\b", Integer.toString(http.getLocalPort()));
    }
  }

  private Result result(String file) throws IOException {
    return Json.read(Files.readAllBytes(folder.resolve(file)), Result.class);
  }
}
