package dev.sluice.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DemandTest {
  private static final long MILLISECOND = 1_000_000;

  private final Demand demand = new Demand(4);
  private int held;

  @Test
  void slowRequestsAreNeverHeldBeyondTheWorkers() {
    receive(demand.open());
    assertThat(mostHeldOver(200, 100 * MILLISECOND)).isEqualTo(4);
  }

  @Test
  void briskRequestsAreHeldForAsLongAsAFetchTakes() {
    receive(demand.open());
    assertThat(mostHeldOver(200, 40 * MILLISECOND)).isEqualTo(6);
  }

  @Test
  void instantRequestsComeByTheHundredAndStopWhenTheyTurnSlow() {
    receive(demand.open());
    assertThat(mostHeldOver(2000, 5000)).isBetween(1250, 2504);
    assertThat(demand.answered(1000 * MILLISECOND)).isZero();
    held--;
    mostHeldOver(held, 1000 * MILLISECOND);
    assertThat(held).isEqualTo(4);
  }

  @Test
  void aTrickleOfInstantRequestsBuildsNoStandingDemand() {
    int standing = demand.open();
    for (int i = 0; i < 1000; i++) {
      demand.received();
      standing += demand.answered(5000) - 1;
    }
    assertThat(standing).isBetween(4, 6);
  }

  @Test
  void standingDemandIsTakenBackOnceARequestIsSlow() {
    leaveStandingDemand();
    receive(1);
    assertThat(demand.answered(1000 * MILLISECOND)).isZero();
    assertThat(demand.room()).isEqualTo(4);
  }

  @Test
  void aPauseLeavesRoomForTheWorkersAlone() {
    leaveStandingDemand();
    demand.forgetSpeed();
    assertThat(demand.room()).isEqualTo(4);
  }

  private void leaveStandingDemand() {
    receive(demand.open());
    mostHeldOver(2000, 5000);
    for (; held > 0; held--) {
      demand.answered(5000);
    }
    assertThat(demand.room()).isGreaterThan(500);
  }

  /** The queue never runs dry, so all that is asked for arrives. */
  private int mostHeldOver(int answers, long nanos) {
    int most = 0;
    for (int i = 0; i < answers; i++) {
      held--;
      receive(demand.answered(nanos));
      most = Math.max(most, held);
    }
    return most;
  }

  private void receive(int count) {
    held += count;
    IntStream.range(0, count).forEach(unused -> demand.received());
  }
}
