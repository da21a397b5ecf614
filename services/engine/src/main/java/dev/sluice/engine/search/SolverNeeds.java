package dev.sluice.engine.search;

import dev.sluice.optimizer.Capability;
import dev.sluice.study.ChoiceParameter;
import dev.sluice.study.Study;
import java.util.EnumSet;
import java.util.Set;

/** What a study asks of its solver. */
final class SolverNeeds {
  private SolverNeeds() {}

  static Set<Capability> of(Study study) {
    Set<Capability> needs = EnumSet.noneOf(Capability.class);
    if (study.parameters().stream()
        .anyMatch(
            each ->
                each instanceof ChoiceParameter choice
                    && !choice.ordered()
                    && choice.choices().size() > 1)) {
      needs.add(Capability.CHOICES);
    }
    if (!study.linearConstraints().isEmpty()) {
      needs.add(Capability.LINEAR_CONSTRAINTS);
    }
    if (!study.outputConstraints().isEmpty()) {
      needs.add(Capability.OUTPUT_CONSTRAINTS);
    }
    if (!study.objectives().isEmpty()) {
      needs.add(Capability.SEVERAL_OBJECTIVES);
    }
    return needs;
  }
}
