package dev.sluice.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CommandHistoryTest {
  private final CommandHistory history = new CommandHistory();
  private long offset;

  @Test
  void aCheckpointKeepsWhatStillMattersAndWhatALaterReleaseMightRead() {
    history.add("kept", next(), true);
    history.add("later", next(), true);
    history.addUnreadable("later", next());
    history.add("later", next(), false);
    assertThat(history.checkpointIfDue()).isEmpty();
    for (int i = 0; i < 100; i++) {
      history.add("gone", next(), i % 2 == 0);
    }
    history.addDeletion("id");

    CommandHistory.CommandSummary read =
        CommandHistory.CommandSummary.decode(history.checkpointIfDue().orElseThrow().encode());

    assertThat(read.commands())
        .extracting(CommandHistory.StoredCommand::offset)
        .containsExactly(0L, 1L, 2L, 3L);
    assertThat(read.commands().get(3).value()).containsExactly(4);
    assertThat(read.next()).isEqualTo(104);
    assertThat(read.deleted()).containsExactly("id");
    assertThat(history.checkpointIfDue()).isEmpty();
  }

  @Test
  void aDamagedCheckpointCountsAsNone() {
    byte[] bytes = new CommandHistory.CommandSummary(7, List.of(next()), List.of("id")).encode();
    assertThat(CommandHistory.CommandSummary.decode(Arrays.copyOf(bytes, bytes.length - 1)))
        .isEqualTo(CommandHistory.CommandSummary.NONE);
    bytes[bytes.length - 6]++;
    assertThat(CommandHistory.CommandSummary.decode(bytes))
        .isEqualTo(CommandHistory.CommandSummary.NONE);
  }

  @Test
  void oldDeletionsAreForgottenUnlessAStatusIsLeft() {
    IntStream.range(0, 1002).forEach(i -> history.addDeletion("id" + i));
    history.forgetDeletions(Set.of("id0"));
    assertThat(Stream.of("id0", "id1", "id2").map(history::wasDeleted))
        .containsExactly(true, false, true);
  }

  private CommandHistory.StoredCommand next() {
    return new CommandHistory.StoredCommand(offset++, new byte[] {(byte) offset});
  }
}
