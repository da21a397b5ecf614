package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.protocol.Reply;
import dev.sluice.study.Params;
import dev.sluice.study.SimulatorSpec;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys that let a program run as it is. */
class ProgramKeysTest {
  private final Rig rig = new Rig();

  @TempDir Path folder;
  @TempDir Path elsewhere;

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void eachWorkerHasItsNumberInArgumentsAndVariables() {
    // Neither ends before the other has begun, so both workers take one.
    serve(
        """
        exec: [sh, -c, 'touch w$1; until [ -e w0 -a -e w1 ]; do sleep 0.01; done; echo 1$1$GPU$SLUICE_WORKER', sh, "{worker}"],
        env: {GPU: "{worker}"}
        """,
        2);
    assertThat(
            Stream.of(rig.send(0, 1), rig.send(0, 2))
                .map(reply -> reply.join().values().numbers()[0]))
        .containsExactlyInAnyOrder(1000.0, 1111.0);
  }

  @Test
  void aCommandGetsTheWorkerAndKeepsItsOtherBraces() {
    serve(
        """
        command: [sh, -c, 'worker=5; x=6; read r; echo "{\\"id\\": \\"session:1\\", \\"values\\": [1{worker}${worker}${x}$N]}"; read r'],
        env: {N: 7}
        """,
        1);
    assertThat(rig.ask(0, 1).values().numbers()).containsExactly(10567);
  }

  @Test
  void aParameterNamedWorkerWins() {
    Params params =
        new Params(List.of(new Params.Field("worker", 1, false, true)), new double[] {9});
    assertThat(Placeholders.of(params, 1, 0).fill("{worker} ${worker}", "exec")).isEqualTo("9 $9");
    assertThat(Placeholders.ofWorker(params, 0).fillKnown("{worker}")).isEqualTo("{worker}");
  }

  @Test
  void aPathInEnvFindsTheProgram() throws IOException {
    Files.writeString(elsewhere.resolve("only-here"), "#!/bin/sh\necho $X")
        .toFile()
        .setExecutable(true);
    serve("exec: [only-here], env: {PATH: '%s', X: '{x}'}".formatted(elsewhere), 1);
    assertThat(rig.ask(2.5, 1).values().numbers()).containsExactly(2.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exec: [sh, -c, 'echo key $KEY']",
        "exec: [sh, -c, 'echo key $KEY >&2; exit 1']",
        "command: [sh, -c, 'read r; echo key $KEY; exit 1']",
        "command: [sh, -c, 'read r; echo \"{\\\"id\\\": \\\"session:1\\\", \\\"error\\\": \\\"key $KEY\\\"}\"; read r']"
      })
  void aVariablesValueIsInNoMessage(String program) {
    serve(program + ", attempts: 1, env: {KEY: 'hunter{two}'}", 1);
    assertThat(rig.ask(0, 1).error()).contains("key $KEY").doesNotContain("hunter");
    assertThat(rig.warnings).noneMatch(warning -> warning.contains("hunter"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16"})
  void aTemplateKeepsItsOwnBytes(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    Files.writeString(folder.resolve("t"), "Größe {x}\r\n{{x}} {\"seed\": {seed}}", charset);
    Path expected =
        Files.writeString(elsewhere.resolve("e"), "Größe 1.5\r\n{x} {\"seed\": 7}", charset);
    serve(
        "exec: [sh, -c, 'cmp in/model $0 && echo 1', '%s'], files: {in/model: t}"
            .formatted(expected),
        1);
    assertThat(rig.ask(1.5, 7).values().numbers()).containsExactly(1);
    assertThat(folder.resolve("in")).doesNotExist();
  }

  @Test
  void theProgramItselfMayBeATemplate() throws IOException {
    Files.writeString(folder.resolve("t"), "#!/bin/sh\necho {x}").toFile().setExecutable(true);
    serve("exec: [./job], files: {job: t}", 1);
    assertThat(rig.ask(1.5, 7).values().numbers()).containsExactly(1.5);
  }

  @Test
  void aFaultyTemplateIsRefusedBeforeAnythingRuns() throws IOException {
    String keys = "exec: [cat, in], files: {in: t}";
    assertThatThrownBy(() -> serve(keys, 1)).hasMessageContaining("template t does not exist");
    Files.writeString(folder.resolve("t"), "{y}");
    assertThatThrownBy(() -> serve(keys, 1))
        .hasMessageContaining("template t has the placeholder {y}");
  }

  @Test
  void aStaleResultIsNeverRead() throws IOException {
    Files.writeString(folder.resolve("out"), "99");
    serve("exec: [sh, -c, 'echo 5; [ $0 = 1 ] || echo $0 >out', '{seed}'], resultFile: out", 1);
    Reply reply = rig.ask(0, 1, 2, 1);
    assertThat(reply.values().numbers()).containsExactly(Double.NaN, 2, Double.NaN);
    assertThat(reply.error()).contains("did not write out");
    assertThat(folder.resolve("out")).hasContent("99");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exec: [cat, link/f], files: {link/f: t} | out of the worker's folder",
        "exec: ['true'], resultFile: link/f | out of the worker's folder",
        "exec: [ln, -s, link/f, out], resultFile: out | no file of the worker's folder"
      },
      quoteCharacter = '"')
  void noLinkLeadsOutOfTheWorkersFolder(String keys, String message) throws IOException {
    Files.writeString(elsewhere.resolve("f"), "3");
    Files.writeString(folder.resolve("t"), "{x}");
    Files.createSymbolicLink(folder.resolve("link"), elsewhere);
    serve(keys, 1);
    assertThat(rig.ask(0, 1).error()).contains(message);
    assertThat(elsewhere.resolve("f")).hasContent("3");
  }

  @Test
  void theWallTimeIsTheValue() {
    serve("exec: [sh, -c, 'sleep 0.1; echo done'], measure: seconds", 1);
    assertThat(rig.ask(0, 1).values().numbers()[0]).isBetween(0.1, 60.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exec: [sh, -c, 'sleep 0.1; echo size 4'], patterns: {size: 'size (\\S+)'}",
        "exec: [sh, -c, 'sleep 0.1; echo $0', '{\"size\": 4}']"
      })
  void theWallTimeIsAnOutputBesideOthers(String keys) {
    rig.outputs = List.of("seconds", "size");
    rig.serve(Scripts.read("outputs: [seconds, size]", keys + ", measure: seconds"), folder, 1);
    double[] cells = rig.ask(0, 1).values().select(rig.outputs).samples().cells();
    assertThat(cells[0]).isBetween(0.1, 60.0);
    assertThat(cells[1]).isEqualTo(4);
  }

  @Test
  void onlyTheListedStatusesAreNoCrash() {
    serve("exec: [sh, -c, 'echo 1; exit $0', '{seed}'], successCodes: [10, 20]", 1);
    Reply reply = rig.ask(0, 10, 20, 30);
    assertThat(reply.values().numbers()).containsExactly(1, 1, Double.NaN);
    assertThat(reply.error()).contains("successCodes: [10, 20, 30]");
  }

  @Test
  void withOneAttemptASeedThatHangsCostsOneTimeout() throws IOException {
    SimulatorSpec.Command program =
        Scripts.function(
            "open('tried', 'a').write(f'{seed}\\n')\nif seed == 2: time.sleep(600)\nreturn seed");
    rig.serve(
        Scripts.study(
            new SimulatorSpec(
                "sim", program, Duration.ofSeconds(2), null, null, false, 1, Map.of(), null, true)),
        folder,
        1);
    assertThat(rig.ask(0, 1, 2).values().numbers()).containsExactly(1, Double.NaN);
    assertThat(rig.events).containsExactly("failed TIMEOUT 1");
    assertThat(Files.readAllLines(folder.resolve("tried"))).containsExactly("1", "2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exec: [sh, -c, 'echo cost 4 >&2'], pattern: 'cost (\\S+)'",
        "exec: [sh, -c, 'echo 4 >&2']"
      })
  void aValueOnStandardErrorIsPointedOut(String keys) {
    serve(keys, 1);
    assertThat(rig.ask(0, 1).error()).contains("The value is on standard error", "2>&1");
  }

  @Test
  void aSilentSimulatorMayBeWaiting() {
    serve("command: [sh, -c, 'read r; exec sleep 600'], timeout: 100ms, attempts: 1", 1);
    assertThat(rig.ask(0, 1).error()).contains("may be waiting", "flush");
  }

  @Test
  void escapeCodesInAnErrorStayText() {
    rig.serve(
        Scripts.study(
            Scripts.command(
                "for r in requests(): print(json.dumps({'id': r['id'], 'error': 'a\\x1b]0;b\\x07\\x9bc'}), flush=True)"),
            null,
            false),
        folder,
        1);
    assertThat(rig.ask(0, 1).error()).isEqualTo("a\\x1b]0;b\\x07\\x9bc");
    assertThat(rig.warnings).singleElement().asString().doesNotContainPattern("\\p{Cc}");
  }

  @Test
  void escapeCodesInAnExceptionStayText() {
    rig.serve(
        (params, seed) -> {
          throw new IllegalStateException("\033[2J");
        },
        1);
    assertThat(rig.ask(0, 1).error()).contains("\\x1b[2J").doesNotContain("\033");
  }

  private void serve(String simulatorKeys, int workers) {
    rig.serve(Scripts.read("", simulatorKeys), folder, workers);
  }
}
