package dev.sluice.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.optimizer.state.Archive;
import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static final Summary LIMITED =
      new Summary(
          Moments.of(1, 3),
          0,
          Moments.of(2),
          List.of(new CriterionSummary(Moments.of(-1, 0), Moments.of(5))));

  @Test
  void poolsEachCriterion() {
    Summary pooled = Summary.EMPTY.plus(LIMITED).plus(LIMITED);

    assertThat(pooled.criterion(0).values()).isEqualTo(new Moments(4, 2, 4));
    assertThat(pooled.criterion(1))
        .isEqualTo(new CriterionSummary(new Moments(4, -0.5, 1), new Moments(2, 5, 0)));
    assertThat(pooled.criterion(2)).isEqualTo(CriterionSummary.EMPTY);
  }

  @Test
  void isRestoredWithItsFurtherCriteria() {
    Summary[] restored = {Summary.EMPTY};

    Archive.restore(
        archive -> restored[0] = restored[0].persisted(archive), Archive.save(LIMITED::persisted));

    assertThat(restored[0]).isEqualTo(LIMITED);
  }

  @Test
  void withoutFurtherCriteriaSavesSevenNumbers() {
    assertThat(Archive.save(Summary.EMPTY::persisted)).hasSize(7 * Long.BYTES);
  }
}
