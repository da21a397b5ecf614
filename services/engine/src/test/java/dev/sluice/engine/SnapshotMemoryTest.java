package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.search.Search;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SnapshotMemoryTest {
  @Test
  void aSnapshotIsLeftOutWhileOthersHoldItsRoom() {
    SnapshotMemory memory = new SnapshotMemory(100);
    List<String> taken = new ArrayList<>();

    memory.ifThereIsRoom(51, () -> taken.add("too large"));
    memory.ifThereIsRoom(
        30,
        () -> {
          memory.ifThereIsRoom(30, () -> taken.add("crowded out"));
          memory.ifThereIsRoom(20, () -> taken.add("beside"));
        });
    memory.ifThereIsRoom(50, () -> taken.add("afterwards"));

    assertThat(taken).containsExactly("beside", "afterwards");
  }

  @Test
  void aSearchsSizeIsKnownBeforeItIsSaved() {
    String study =
        "{name: a, parameters: {x: {size: 9, min: 0, max: 1}}, simulator: {name: a}, solver: cma-es, budget: {evaluations: 999}}";
    Search search = new Search(StudyReader.parse(study.getBytes(StandardCharsets.UTF_8), "a"));
    assertThat(search.advance()).isNotEmpty();

    assertThat(Archive.size(search)).isEqualTo(Archive.save(search).length);
  }
}
