package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.common.BadInputException;
import dev.sluice.protocol.Reply;
import dev.sluice.study.SimulatorSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExecSimulatorTest {
  private final Rig rig = new Rig();
  @TempDir Path folder;

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void theValueIsTheLastLineOfStandardOutput() {
    serve(
        "cat; echo banner; printf '\\377\\n'; head -c 10000000 /dev/zero >&2; echo $1e$2; echo; echo 9 >&2",
        null);
    assertThat(rig.ask(-7.5, 1, 2).values().numbers()).containsExactly(-75, -750);
  }

  @Test
  void unreadableOutputIsNamedWithTheCommand() {
    serve("echo 1,5", null);
    Reply reply = rig.ask(0.5, 42);
    assertThat(reply.values().numbers()).containsExactly(Double.NaN);
    assertThat(reply.error()).contains("'1,5'", "decimal point", "0.5 42");
    assertThat(rig.events).containsExactly("failed MALFORMED 1");
  }

  @Test
  void aFailingExitStatusIsACrashWhateverWasPrinted() {
    serve("echo 1.0; echo broken >&2; exit 3", null);
    assertThat(rig.ask(0, 1).error()).contains("status 3", "broken");
    assertThat(rig.events).containsExactly("retried CRASH", "retried CRASH", "failed CRASH 1");
  }

  @Test
  void aPassingCrashIsMadeGood() {
    serve("if [ -e tried ]; then echo $2; else : >tried; exit 1; fi", null);
    assertThat(rig.ask(0, 5).values().numbers()).containsExactly(5);
  }

  @Test
  void aProgramThatCrashesEverywhereIsRefusedUntilItIsMended() throws IOException {
    serve("cat value", null);
    List<Reply> replies =
        IntStream.range(0, BrokenSimulatorDetector.CRASHED_POINTS)
            .mapToObj(i -> rig.ask(i, 1))
            .toList();
    Reply last = replies.get(replies.size() - 1);
    assertThat(replies)
        .filteredOn(reply -> reply.kind() == Reply.Kind.REFUSED)
        .containsExactly(last);
    assertThat(last.error()).contains("status 1", "cat: ");
    Files.writeString(folder.resolve("value"), "4");
    assertThat(rig.ask(0, 1).values().numbers()).containsExactly(4);
  }

  @Test
  void aTimeoutEndsEvenWhatIgnoresSigterm() throws IOException {
    serve(
        "trap '' TERM; echo $$ >>pids; sh -c 'sleep 600 & echo $! >>pids; wait' & wait",
        Duration.ofMillis(100));
    assertThat(rig.ask(0, 1).error()).contains("still running after 0.1 s");
    assertThat(Scripts.pids(folder.resolve("pids"))).isNotEmpty().noneMatch(Scripts::isRunning);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anOrphanThatHoldsTheOutputOpenIsEnded() throws IOException {
    serve("(sleep 600 & echo $! >>pids); echo 1", null);
    assertThat(rig.ask(0, 1).values().numbers()).containsExactly(1);
    assertThat(Scripts.pids(folder.resolve("pids"))).hasSize(1).noneMatch(Scripts::isRunning);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void closingOrStoppingEndsWhatRunsAndReportsNoFailure(boolean stop) throws IOException {
    Evaluator evaluator = serve("echo $$ >>pids; sleep 600 & echo $! >>pids; wait", null);
    CompletableFuture<Reply> reply = rig.send(0, 1);
    await().atMost(Rig.LONG).until(() -> Scripts.pids(folder.resolve("pids")).size() == 2);
    if (stop) {
      rig.channel.withdraw("session");
      await().atMost(Rig.LONG).until(() -> rig.events.remove("skipped"));
    } else {
      evaluator.close();
    }
    assertThat(Scripts.pids(folder.resolve("pids"))).noneMatch(Scripts::isRunning);
    assertThat(rig.events).isEmpty();
    assertThat(reply).isNotDone();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProgramStartsInAFolderOfAnyName(boolean isolate) throws IOException {
    Path odd = Files.createDirectory(folder.resolve("-my 'sim' $(x) {seed} 100%s;\n"));
    Path program = Files.writeString(odd.resolve("a b.sh"), "#!/bin/sh\ncat data\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Files.writeString(odd.resolve("data"), "2.5");
    rig.serve(
        Scripts.study(new SimulatorSpec.Exec(List.of("./a b.sh"), null, Map.of()), null, isolate),
        odd,
        1);
    assertThat(rig.ask(0, 1).values().numbers()).containsExactly(2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "no-such-program | not on the PATH",
        "./missing | does not exist",
        "sim.py | write ./sim.py",
        "./sim.py | chmod +x",
        "python3 sim.py | [python3, sim.py]"
      })
  void aProgramThatCannotStartIsBadInput(String program, String advice) throws IOException {
    Files.createFile(folder.resolve("sim.py"));
    for (SimulatorSpec.Program each :
        List.of(
            new SimulatorSpec.Exec(List.of(program), null, Map.of()),
            new SimulatorSpec.Command(List.of(program)))) {
      assertThatThrownBy(() -> Evaluator.validate(Scripts.study(each, null, false), folder))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(advice);
    }
  }

  private Evaluator serve(String script, Duration timeout) {
    return rig.serve(Scripts.study(Scripts.exec(script, null), timeout, false), folder, 1);
  }
}
