package dev.sluice.optimizer.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ArchiveTest {
  private static final class Grown implements Persistent {
    int old;
    int added;

    @Override
    public void persist(Archive archive) {
      old = archive.whole(old);
      added = archive.hasVersion(2) ? archive.whole(added) : -1;
    }
  }

  @Test
  void aFieldIsReadOnlyFromTheVersionsThatHaveIt() {
    Grown state = new Grown();

    Archive.restore(state, Archive.save(archive -> archive.whole(5)), 1);
    assertThat(List.of(state.old, state.added)).containsExactly(5, -1);

    state.added = 6;
    Grown copy = new Grown();
    Archive.restore(copy, Archive.save(state), 2);
    assertThat(List.of(copy.old, copy.added)).containsExactly(5, 6);
  }
}
