package dev.sluice.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.broker.Broker;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("full")
class FleetTest {
  @Test
  void aFunctionServedOnATopicGivesTheLocalAnswer() {
    Optimization study = Bowl.STUDY.name("bowl").evaluations(300);
    try (Broker broker = Broker.temporary();
        Fleet here = Fleet.connect(broker.address());
        Fleet there = Fleet.connect(broker.address())) {
      assertThatThrownBy(() -> here.start(Bowl.STUDY)).hasMessageContaining("name()");
      assertThatThrownBy(() -> there.serve("a b", 1, Bowl::cost)).hasMessageContaining("a name");

      Workers workers = there.serve("bowl", 2, Bowl::cost);
      Answer answer = here.start(study).await();
      workers.close();
      workers.await();

      Answer local = study.run(Bowl::cost);
      assertThat(answer.point()).isEqualTo(local.point());
      assertThat(answer.mean()).isEqualTo(local.mean());
    }
  }
}
