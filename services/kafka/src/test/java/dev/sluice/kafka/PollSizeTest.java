package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PollSizeTest {
  private static final long MILLI = 1_000_000;

  private final PollSize size = new PollSize(0);
  private long now;

  @Test
  void instantWorkIsFetchedByTheHundred() {
    work(100, 20_000);
    assertThat(size.records()).isEqualTo(2000);
  }

  @Test
  void manyIdleWorkersTakingOneEachAreNotYetInstantWork() {
    work(40, 20_000);
    assertThat(size.records()).isEqualTo(16);
  }

  @Test
  void aPollHoldsNoMoreThanAMomentOfWork() {
    work(1000, MILLI);
    assertThat(size.records()).isBetween(48, 80);
  }

  @Test
  void aSmallGainIsNotWorthANewConsumer() {
    work(1000, 2 * MILLI);
    assertThat(size.records()).isEqualTo(16);
  }

  @Test
  void aShortQueueIsLeftForOtherEvaluatorsToShare() {
    work(32, 20_000);
    for (int generation = 0; generation < 100; generation++) {
      work(2, 20_000);
      size.polled(5, now, now);
    }
    assertThat(size.records()).isEqualTo(16);
  }

  @Test
  void aPollGrowsToTheLengthOfTheQueue() {
    work(32, 20_000);
    work(12, 20_000);
    size.polled(8, now, now);
    assertThat(size.records()).isEqualTo(12 * 16);
  }

  @Test
  void aLongQueueIsNotMeasuredToItsEnd() {
    work(32, 20_000);
    work(32, 20_000);
    assertThat(size.records()).isEqualTo(2000);
  }

  @Test
  void aFullPollAfterAnEmptyOneIsNoSignOfSpeed() {
    work(100, 125_000);
    int settled = size.records();
    size.polled(0, now, now);
    work(1, 125_000);
    assertThat(size.records()).isEqualTo(settled).isBetween(550, 650);
  }

  @Test
  void slowWorkIsFetchedOneByOne() {
    work(1000, 30 * MILLI);
    assertThat(size.records()).isEqualTo(1);
  }

  @Test
  void idleWorkersAndRareRequestsAreNoSignOfSpeed() {
    for (int i = 0; i < 1000; i++) {
      size.polled(0, now, now + 100 * MILLI);
      now += 102 * MILLI;
      size.polled(1, now - 2 * MILLI, now);
    }
    assertThat(size.records()).isEqualTo(1);
  }

  @Test
  void afterShrinkingItWaitsBeforeItGrowsAgain() {
    work(100, 20_000);
    size.shrink(now);
    work(100, 20_000);
    assertThat(size.records()).isEqualTo(16);
    work(2000, 20_000);
    assertThat(size.records()).isEqualTo(2000);
  }

  @Test
  void shortGenerationsThatTurnSlowAreFetchedOneByOneAgain() {
    work(100, 20_000);
    for (int generation = 0; generation < 7; generation++) {
      size.polled(Math.min(12, size.records()), now, now);
      now += 12 * 10 * MILLI;
    }
    assertThat(size.records()).isEqualTo(1);
  }

  @Test
  void oneSlowPollAndSmallPollsAreNoSignOfSlowWork() {
    work(100, 20_000);
    for (int i = 0; i < 10; i++) {
      work(1, 200_000);
      for (int small = 0; small < 10; small++) {
        size.polled(1, now, now);
        now += MILLI;
      }
    }
    assertThat(size.records()).isEqualTo(2000);
  }

  @Test
  void afterAPauseItStartsAfreshAndGrowsAtOnce() {
    work(100, 20_000);
    for (int i = 0; i < 25; i++, now += 100 * MILLI) {
      size.polled(0, now, now + 100 * MILLI);
    }
    assertThat(size.records()).isEqualTo(1);
    work(100, 20_000);
    assertThat(size.records()).isEqualTo(2000);
  }

  private void work(int polls, long nanosPerRecord) {
    for (int i = 0; i < polls; i++) {
      int records = size.records();
      size.polled(records, now, now + 2 * MILLI);
      now += 2 * MILLI + records * nanosPerRecord;
    }
  }
}
