package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.common.BadInputException;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Shortcut;
import dev.sluice.study.Params;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
  private final Rig rig = new Rig();
  private final CountDownLatch gate = new CountDownLatch(1);
  private final SimulatorFunction gated =
      (params, seed) -> {
        gate.await();
        return seed;
      };

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void answersWithOneValuePerSeedAndTheTimeTaken() {
    rig.serve((params, seed) -> params.get("x") + seed, 2);
    Reply reply = rig.ask(0.5, 1, 2, 3);
    assertThat(reply.values().numbers()).containsExactly(1.5, 2.5, 3.5);
    assertThat(reply.error()).isNull();
    assertThat(reply.seconds()).isPositive();
  }

  @Test
  void anExceptionFailsOnlyItsOwnEvaluation() {
    rig.serve((params, seed) -> Math.floorDiv(6, seed - 2), 1);
    Reply reply = rig.ask(0, 1, 2, 3);
    assertThat(reply.values().numbers()).containsExactly(-6, Double.NaN, 6);
    assertThat(reply.error()).contains("ArithmeticException", "EvaluatorTest");
    assertThat(rig.events).containsExactly("failed ERROR 1");
  }

  @Test
  void negativeInfinityIsAFailure() {
    rig.serve((params, seed) -> Double.NEGATIVE_INFINITY, 1);
    assertThat(rig.ask(0, 1).error()).contains("-Infinity");
    assertThat(rig.events).containsExactly("failed NOT_FINITE 1");
  }

  @Test
  void aBuiltInFollowsTheRequestsDimension() {
    rig.serve(builtin("sphere", Map.of("noise", 0)), Path.of("."), 1);
    Params two = new Params(List.of(new Params.Field("w", 2, true, false)), new double[] {1, 2});
    assertThat(rig.ask(3, 1).values().numbers()).containsExactly(9);
    assertThat(rig.send("s", null, two, 1).join().values().numbers()).containsExactly(5);
  }

  @Test
  void aBuiltInOffersAShortcutForItsOwnRequestsUntilItLeaves() {
    Study study = builtin("sphere", Map.of("noise", 0));
    Evaluator evaluator = rig.serve(study, Path.of("."), 1);
    Request ours = new Request("a", "study", Rig.point(3), new int[] {1}, List.of(), "", null);
    Request foreign =
        new Request("b", "study", Rig.point(3), new int[] {1}, List.of(), "", "12345678");
    Request overflowing =
        new Request("c", "study", Rig.point(1e300), new int[] {1}, List.of(), "", null);

    assertThat(rig.channel.shortcut().answer(ours).values().numbers()).containsExactly(9);
    assertThat(rig.channel.shortcut().answer(foreign)).isNull();
    assertThat(rig.channel.shortcut().answer(overflowing)).isNull();
    evaluator.close();
    assertThat(rig.channel.shortcut().answer(ours)).isNull();
  }

  @Test
  void aReserveThatIsStuckBehindASlowRequestGoesToAnotherEvaluator() {
    List<CompletableFuture<Reply>> quick =
        IntStream.range(0, 500).mapToObj(seed -> rig.send(0, seed)).toList();
    CompletableFuture<Reply> slow = rig.send(1, 0);
    List<CompletableFuture<Reply>> behind =
        IntStream.range(0, 20).mapToObj(seed -> rig.send(0, seed)).toList();
    rig.serve((params, seed) -> params.flat()[0] == 1 ? gated.evaluate(params, seed) : seed, 1);
    quick.forEach(CompletableFuture::join);
    await().atMost(Rig.LONG).until(() -> rig.returned.get() > 0);

    rig.serve((params, seed) -> seed, 1);

    assertThat(behind).allSatisfy(reply -> assertThat(reply.join().values().numbers()).hasSize(1));
    assertThat(slow).isNotDone();
  }

  @Test
  void aUsersFunctionNeverRunsOnTheStudysThread() {
    rig.serve((params, seed) -> seed, 1);
    assertThat(rig.channel.shortcut()).isSameAs(Shortcut.NONE);
  }

  @Test
  void badDefinitionsAreRefusedAtOnce() {
    assertThatThrownBy(() -> rig.serve(builtin("spere", Map.of()), Path.of("."), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("spere");
    assertThatThrownBy(
            () ->
                rig.serve(
                    Scripts.study(new SimulatorSpec.Remote("sim"), null, false), Path.of("."), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("only names");
    assertThatThrownBy(() -> rig.serve(gated, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("workers");
  }

  @Test
  void anotherSimulatorsRequestIsRefusedAndOursStillServed() {
    Study study = builtin("sphere", Map.of());
    rig.serve(study, Path.of("."), 1);
    Reply other = rig.send("a", "12345678", Rig.point(0), 1).join();
    assertThat(other.kind()).isEqualTo(Reply.Kind.REFUSED);
    assertThat(other.error()).contains("12345678", study.simulator().fingerprint());
    assertThat(
            rig.send("b", study.simulator().fingerprint(), Rig.point(0), 1)
                .join()
                .values()
                .numbers())
        .hasSize(1);
  }

  @Test
  void slowWorkIsHeldOnlyByWorkersAndKeptAliveByHeartbeats() {
    rig.serve(gated, 2);
    List<CompletableFuture<Reply>> replies = sendSeeds(5);
    await().atMost(Rig.LONG).until(() -> rig.heartbeats.size() >= 2);
    assertThat(rig.heartbeats).extracting(Reply::id).containsOnly("session:1", "session:2");
    assertThat(rig.taken()).isEqualTo(2);
    gate.countDown();
    assertThat(replies)
        .extracting(reply -> reply.join().values().numbers()[0])
        .containsExactly(1., 2., 3., 4., 5.);
  }

  @Test
  void aStopNoticeEndsRunningAndQueuedRequestsOfThatStudyOnly() {
    rig.serve((params, seed) -> params.get("x") == 0 ? gated.evaluate(params, seed) : seed, 1);
    List<CompletableFuture<Reply>> stopped = sendSeeds(3);
    await().atMost(Rig.LONG).until(() -> rig.busy.get() == 1);
    rig.channel.withdraw("session");
    assertThat(rig.send("other", null, Rig.point(1), 7).join().values().numbers())
        .containsExactly(7);
    assertThat(rig.events).containsExactly("skipped", "skipped", "skipped");
    assertThat(stopped).noneMatch(CompletableFuture::isDone);
  }

  @Test
  void leavingHandsWorkOnAndReportsNoFailure() {
    Evaluator leaver =
        rig.serve(
            (params, seed) -> {
              try {
                return gated.evaluate(params, seed);
              } catch (InterruptedException swallowed) {
                return -1;
              }
            },
            2);
    List<CompletableFuture<Reply>> replies = sendSeeds(3);
    await().atMost(Rig.LONG).until(() -> rig.busy.get() == 2);
    leaver.close();
    leaver.ended().block(Rig.LONG);
    rig.serve((params, seed) -> seed, 1);
    assertThat(replies)
        .extracting(reply -> reply.join().values().numbers()[0])
        .containsExactly(1., 2., 3.);
    assertThat(rig.events).isEmpty();
  }

  @Test
  void manyInstantRequestsAreAllAnswered() {
    rig.serve((params, seed) -> seed, 4);
    assertThat(
            sendSeeds(5000).stream().mapToDouble(reply -> reply.join().values().numbers()[0]).sum())
        .isEqualTo(5000 * 5001 / 2.0);
  }

  private List<CompletableFuture<Reply>> sendSeeds(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(seed -> rig.send(0, seed)).toList();
  }

  private static Study builtin(String name, Map<String, Object> options) {
    return Scripts.study(new SimulatorSpec.Builtin(name, options), null, false);
  }
}
