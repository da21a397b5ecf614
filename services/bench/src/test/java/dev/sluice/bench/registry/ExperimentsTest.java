package dev.sluice.bench.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.bench.Experiment;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExperimentsTest {
  @Test
  void eachExperimentIsFoundByItsOwnName() {
    List<Experiment> all = Experiments.groups().values().stream().flatMap(List::stream).toList();

    assertThat(all).extracting(Experiment::name).doesNotHaveDuplicates();
    for (Experiment experiment : all) {
      assertThat(Experiments.named(experiment.name()))
          .extracting(Experiment::name)
          .containsExactly(experiment.name());
    }
  }
}
