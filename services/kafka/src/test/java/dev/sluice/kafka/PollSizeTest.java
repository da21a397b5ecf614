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
    assertThat(size.records()).isEqualTo(500);
  }

  @Test
  void manyIdleWorkersTakingOneEachAreNotYetInstantWork() {
    work(40, 20_000);
    assertThat(size.records()).isEqualTo(16);
  }

  @Test
  void workOfAMillisecondIsFetchedInSmallGroups() {
    work(1000, MILLI);
    assertThat(size.records()).isEqualTo(16);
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
    assertThat(size.records()).isEqualTo(500);
  }

  private void work(int polls, long nanosPerRecord) {
    for (int i = 0; i < polls; i++) {
      int records = size.records();
      size.polled(records, now, now + 2 * MILLI);
      now += 2 * MILLI + records * nanosPerRecord;
    }
  }
}
