package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.study.Result;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user sees of a local run: its port while it runs, and its report afterwards. */
class ReportCommandTest {
  @TempDir Path folder;

  private void writeStudy(String budget) throws IOException {
    Files.writeString(
        folder.resolve("bowl.yaml"),
        """
        parameters: {x: {size: 2, min: -5, max: 5, start: 3}}
        simulator: {builtin: sphere}
        solver: rsaes
        budget: {%s}
        """
            .formatted(budget));
  }

  private static String get(String address) throws IOException {
    try (InputStream body = URI.create(address).toURL().openStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private long csvRows(String place) throws IOException {
    try (Stream<String> lines = Files.lines(folder.resolve(place).resolve("evaluations.csv"))) {
      return lines.count() - 1;
    }
  }

  @Test
  void aRunIsWatchedWhileItLastsAndReportedAfterItIsKilled() throws IOException {
    Files.writeString(
        folder.resolve("slow.yaml"),
        """
        parameters: {x: {min: 0, max: 1}}
        simulator: {exec: [sh, -c, "sleep 0.02; echo $1", "{x}", "{seed}"]}
        budget: {evaluations: 1e6}
        """);
    try (SluiceProcess run =
        SluiceProcess.start(folder, "run", "slow.yaml", "--out", "out", "--port", 0)) {
      String page = run.awaitOutput("Live page: (http://\\S+/)\\s");
      await()
          .atMost(SluiceProcess.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(get(page + "metrics"))
                      .containsPattern("sluice_evaluations_total\\S+ [1-9]\\d")
                      .containsPattern("sluice_evaluation_seconds_count\\S+ [1-9]"));
      assertThat(get(page)).startsWith("<!doctype html>");
      assertThat(get(page + "studies/slow/evaluations.csv")).contains("\r\n10,search,");
    }

    SluiceProcess.Outcome report = SluiceProcess.run(folder, "report", "out", "--out", "shared");

    assertThat(report.status()).as(report.err()).isZero();
    assertThat(report.out().lines())
        .containsExactly("shared/report.html", "shared/evaluations.csv");
    assertThat(folder.resolve("shared/report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("\"state\":\"running\"", "\"evaluations\":" + csvRows("shared") + ",\"failedE");
  }

  @Test
  void badInputIsNamed() throws IOException {
    writeStudy("evaluations: 100");
    SluiceProcess.Outcome noRun = SluiceProcess.run(folder, "report", "nowhere");
    assertThat(noRun.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(noRun.err()).contains("nowhere holds no run");

    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      SluiceProcess.Outcome run =
          SluiceProcess.run(folder, "run", "bowl.yaml", "--port", taken.getLocalPort());
      assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
      assertThat(run.err()).contains("the port is in use");
    }
    assertThat(folder.toFile().list()).containsExactly("bowl.yaml");

    SluiceProcess.run(folder, "run", "bowl.yaml", "--out", "run");
    assertThat(SluiceProcess.run(folder, "report", "run", "--out", "bowl.yaml").err())
        .contains("bowl.yaml: it is not a folder");
  }

  @Test
  @Tag("full")
  void theReportOfTenMillionEvaluationsIsSmallAndNeedsLittleMemory() throws IOException {
    writeStudy("evaluations: 1e7");
    Result result =
        SluiceProcess.run(folder, "run", "bowl.yaml", "--out", "out", "--json").result();
    assertThat(result.evaluations()).isEqualTo(10_000_000);

    SluiceProcess.Outcome report =
        SluiceProcess.start(folder, List.of("-Xmx48m"), Map.of(), "report", "out").finish();

    assertThat(report.status()).as(report.err()).isZero();
    assertThat(folder.resolve("out/report.html"))
        .content(StandardCharsets.UTF_8)
        .hasSizeLessThan(300_000)
        .contains("\"mean\":" + result.recommendation().mean());
    assertThat(csvRows("out")).isEqualTo(result.evaluations());
  }
}
