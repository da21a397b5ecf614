package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.study.SimulatorSpec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandSimulatorTest {
  private final Rig rig = new Rig();
  @TempDir Path folder;

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void oneProcessServesEveryRequestAndIsToldToExit() {
    Evaluator evaluator =
        serve(
            """
            for count, r in enumerate(requests()):
                reply(r, [count + r["params"]["x"] * s for s in r["seeds"]])
            open("tidied up", "w")
            """);
    assertThat(rig.ask(0.5, 2, 4).values().numbers()).containsExactly(1, 2);
    assertThat(rig.ask(0.5, 2).values().numbers()).containsExactly(2);
    evaluator.close();
    assertThat(folder.resolve("tidied up")).exists();
  }

  @Test
  void chatterOfEveryKindLeavesTheValueRight() {
    serve(
        """
        print("Simulator 1.0 {beta}")
        for r in requests():
            sys.stderr.write("e" * 10_000_000)
            os.write(1, b"\\xff\\xfe\\x00 not UTF-8\\n" + b"line\\n" * 50_000)
            print(json.dumps(r), '{"progress": 0.5}', {"id": r["id"], "values": [666]}, sep="\\n")
            print(json.dumps({"id": r["id"], "working": True}))
            print("10%\\r20%\\r" + "." * 3_000_000 + "{50%}", end="")
            reply(r, r["seeds"])
            reply(r, r["seeds"])
        """);
    assertThat(rig.ask(0, 7).values().numbers()).containsExactly(7);
    assertThat(rig.ask(0, 8).values().numbers()).containsExactly(8);
    assertThat(rig.events).isEmpty();
  }

  @Test
  void theLargestRequestMeetsAProcessThatTalksBeforeItListens() {
    serve("print('x' * 1_000_000)\nfor r in requests(): reply(r, [s / 7 for s in r['seeds']])");
    int[] seeds = IntStream.range(0, Request.MAX_SEEDS).map(i -> 2_000_000_000 + i).toArray();
    assertThat(rig.ask(0, seeds).values().numbers())
        .isEqualTo(Arrays.stream(seeds).mapToDouble(seed -> seed / 7.0).toArray());
  }

  @Test
  void everySpellingOfNotFiniteFailsOnlyItsSeed() {
    serve(
        """
        for r in requests():
            print("diverged")
            print('{"id": "%s", "values": [1, NaN, -Infinity, null, -nan, inf]}\\r' % r["id"], flush=True)
        """);
    Reply reply = rig.ask(0, 1, 2, 3, 4, 5, 6);
    assertThat(Arrays.stream(reply.values().numbers()).filter(Double::isFinite))
        .containsExactly(1.0);
    assertThat(reply.error()).contains("NaN", "diverged");
    assertThat(rig.events).containsExactly("failed NOT_FINITE 5");
  }

  @Test
  void anErrorWithoutValuesFailsEachSeedThatGivesItAlone() {
    serve(
        "for r in requests(): print(json.dumps({'id': r['id'], 'error': 'gr\\xf6\\xdfe'}), flush=True)");
    Reply reply = rig.ask(0, 1, 2);
    assertThat(reply.values().numbers()).containsExactly(Double.NaN, Double.NaN);
    assertThat(reply.error()).isEqualTo("größe");
    assertThat(rig.events).containsExactly("retried ERROR", "failed ERROR 1", "failed ERROR 1");
  }

  @Test
  void aCrashIsRetriedOneSeedAtATimeThreeTimesEach() throws IOException {
    serve(
        Scripts.function(
            """
            print(seed, file=open("attempts", "a"), flush=True)
            if seed == 2: print("last words", flush=True); os.abort()
            return seed
            """),
        null);
    Reply reply = rig.ask(0, 1, 2, 3);
    assertThat(reply.values().numbers()).containsExactly(1, Double.NaN, 3);
    assertThat(reply.error()).contains("SIGABRT", "last words");
    assertThat(Files.readAllLines(folder.resolve("attempts")))
        .containsExactly("1", "2", "1", "2", "2", "2", "3");
  }

  @Test
  void aProcessThatExitsAfterEachReplyLosesNothing() {
    serve("r = next(requests()); reply(r, r['seeds'])");
    for (int seed = 1; seed <= 3; seed++) {
      assertThat(rig.ask(0, seed).values().numbers()).containsExactly(seed);
    }
  }

  @Test
  void anExitAtStartIsRefusedAtOnceWithTheCause() {
    serve("import no_such_module");
    assertRefused(rig.ask(0, 1), "status 1", "No module named 'no_such_module'");
  }

  @Test
  void crashesAtTheFirstPointsAreOnlyFailures() {
    serve(Scripts.function("return 1 / max(0, x)"), null);
    Reply crashed = rig.ask(-1, 1);
    assertThat(crashed.kind()).isEqualTo(Reply.Kind.DONE);
    assertThat(crashed.error()).contains("ZeroDivisionError");
    assertThat(rig.ask(2, 1).values().numbers()).containsExactly(0.5);
  }

  @Test
  void tooFewValuesShowTheRequestAndTheReply() {
    serve("for r in requests(): reply(r, [])");
    assertRefused(askAtSeveralPoints(), "has 0 for 1", "\"seeds\":[1]", "\"values\": []");
  }

  @Test
  void oneValueForManySeedsIsMadeGoodSeedBySeed() {
    serve("for r in requests(): reply(r, r['seeds'][:1])");
    assertThat(rig.ask(0, 5, 6).values().numbers()).containsExactly(5, 6);
    assertThat(rig.events).containsExactly("retried MALFORMED");
  }

  @Test
  void anUnknownIdShowsTheRequestAndTheReply() {
    serve("for r in requests(): reply({'id': 'mine'}, [1])");
    assertRefused(askAtSeveralPoints(), "unknown id", "\"id\":\"session:3\"", "\"id\": \"mine\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"print({'id': r['id'], 'values': [1.5]})", "reply(r, 1.5)", "reply(r, ['1.5'])"})
  void aNearMissIsNamed(String mistake) {
    serve("r = next(requests()); " + mistake);
    assertRefused(askAtSeveralPoints(), "reply is not valid", "Request:", "1.5");
  }

  @Test
  @Tag("full")
  @EnabledOnOs(OS.LINUX)
  void aProcessThatNeverFlushesIsFoundOutWithoutATimeout() {
    serve("for r in requests(): print(json.dumps({'id': r['id'], 'values': [1]}))");
    assertRefused(askAtSeveralPoints(), "flush");
  }

  @Test
  @Tag("full")
  @EnabledOnOs(OS.LINUX)
  void aReplyWithAWrongKeyIsShownBesideARightOne() {
    serve("for r in requests(): print(json.dumps({'id': r['id'], 'value': 1}), flush=True)");
    assertRefused(askAtSeveralPoints(), "\"values\": [...]", "\"value\": 1");
  }

  @Test
  @Tag("full")
  void aProcessThatWorksOnAnotherThreadIsNotTakenForStuck() {
    serve(
        """
        import threading
        for r in requests(): threading.Timer(2, reply, (r, [1])).start()
        """);
    assertThat(rig.ask(0, 1).values().numbers()).containsExactly(1);
  }

  @Test
  @Tag("full")
  void aWrappedProcessThatNeverFlushesGetsAHint() {
    List<String> python = Scripts.command("for r in requests(): print(r)").command();
    List<String> wrapped = new ArrayList<>(List.of("sh", "-c", "\"$@\"; exit", "sh"));
    wrapped.addAll(python);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream err = System.err;
    System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    try {
      serve(new SimulatorSpec.Command(wrapped), null);
      CompletableFuture<Reply> reply = rig.send(0, 1);
      await().atMost(Rig.LONG).until(() -> log.toString(StandardCharsets.UTF_8).contains("flush"));
      assertThat(reply).isNotDone();
    } finally {
      System.setErr(err);
    }
  }

  @Test
  void aTimeoutEndsTheProcessAndItsChildAndHintsAtFlushing() throws IOException {
    serve(
        new SimulatorSpec.Command(
            List.of("sh", "-c", "echo $$ >>pids; sleep 600 & echo $! >>pids; read request; wait")),
        Duration.ofMillis(200));
    Reply reply = rig.ask(0, 1);
    assertThat(reply.values().numbers()).containsExactly(Double.NaN);
    assertThat(reply.error()).contains("within 0.2 s", "flush");
    assertThat(Scripts.pids(folder.resolve("pids"))).hasSize(6).noneMatch(Scripts::isRunning);
  }

  @Test
  @Tag("full")
  void aProcessThatAlwaysHangsIsRefusedThoughThePointsRepeat() {
    serve(
        new SimulatorSpec.Command(List.of("sh", "-c", "read request; exec sleep 600")),
        Duration.ofMillis(50));
    for (int i = 1; i < BrokenSimulatorDetector.TIMED_OUT_POINTS; i++) {
      assertThat(rig.ask(i % 3, i).values().numbers()).containsExactly(Double.NaN);
    }
    assertRefused(rig.ask(0, 0), "within 0.05 s");
  }

  @Test
  @Tag("full")
  void theTimeoutIsPerSeedAndLeavesOutASlowStart() {
    serve(
        Scripts.command(
            """
            time.sleep(3)
            for r in requests(): time.sleep(1.5); reply(r, r["seeds"])
            """),
        Duration.ofSeconds(1));
    assertThat(rig.ask(0, 1, 2, 3, 4).values().numbers()).containsExactly(1, 2, 3, 4);
    assertThat(rig.events).isEmpty();
  }

  @Test
  void anErrorWithoutValuesSparesTheSeedsThatOnlySharedTheRequest() {
    serve(
        """
        for r in requests():
            if 2 in r["seeds"]: print(json.dumps({"id": r["id"], "error": "no"}), flush=True)
            else: reply(r, r["seeds"])
        """);
    assertThat(rig.ask(0, 1, 2, 3).values().numbers()).containsExactly(1, Double.NaN, 3);
  }

  @Test
  void aMalformedReplyAtOnePointIsOnlyAFailure() {
    serve("for r in requests(): reply(r, r['seeds'] if r['params']['x'] else [])");
    assertThat(rig.ask(0, 1).values().numbers()).containsExactly(Double.NaN);
    assertThat(rig.ask(1, 5).values().numbers()).containsExactly(5);
  }

  @Test
  void oneHungSeedCannotUseTheTimeOfHundreds() {
    Duration minute = Duration.ofMinutes(1);
    assertThat(CommandSimulator.limit(minute, 1)).isEqualTo(minute);
    assertThat(CommandSimulator.limit(minute, 400)).isEqualTo(Duration.ofSeconds(122));
  }

  private Reply askAtSeveralPoints() {
    IntStream.range(1, BrokenSimulatorDetector.MALFORMED_POINTS).forEach(x -> rig.ask(x, 1));
    return rig.ask(0, 1);
  }

  private Evaluator serve(String source) {
    return serve(Scripts.command(source), null);
  }

  private Evaluator serve(SimulatorSpec.Program program, Duration timeout) {
    return rig.serve(Scripts.study(program, timeout, false), folder, 1);
  }

  private static void assertRefused(Reply reply, String... texts) {
    assertThat(reply.kind()).as(reply.error()).isEqualTo(Reply.Kind.REFUSED);
    assertThat(reply.error()).contains(texts);
  }
}
