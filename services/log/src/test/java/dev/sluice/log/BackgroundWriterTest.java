package dev.sluice.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.FailureException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class BackgroundWriterTest {
  private final List<String> events = new CopyOnWriteArrayList<>();

  @Test
  void theCallerGoesOnWhileJobsRunOneAfterAnother() {
    CompletableFuture<Void> disk = new CompletableFuture<>();
    try (BackgroundWriter chore = new BackgroundWriter()) {
      chore.start(
          () -> {
            disk.join();
            events.add("first job");
          });
      events.add("caller");
      disk.complete(null);
      chore.start(() -> events.add("second job"));
    }

    assertThat(events).containsExactly("caller", "first job", "second job");
  }

  @Test
  void allJobsShareOneThreadThatEndsWithTheChore() throws InterruptedException {
    List<Thread> threads = new CopyOnWriteArrayList<>();
    try (BackgroundWriter chore = new BackgroundWriter()) {
      chore.start(() -> threads.add(Thread.currentThread()));
      chore.start(() -> threads.add(Thread.currentThread()));
    }

    Thread thread = threads.get(0);
    assertThat(threads).containsExactly(thread, thread);
    thread.join(30_000);
    assertThat(thread.isAlive()).isFalse();
  }

  @Test
  void aFailureReachesTheCallerOnce() {
    FailureException full = new FailureException("the disk is full");
    try (BackgroundWriter chore = new BackgroundWriter()) {
      chore.start(
          () -> {
            throw full;
          });

      assertThatThrownBy(() -> chore.start(() -> events.add("next job"))).isSameAs(full);
    }
    assertThat(events).isEmpty();
  }
}
