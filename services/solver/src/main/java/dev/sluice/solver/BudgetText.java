package dev.sluice.solver;

import dev.sluice.protocol.Json;
import dev.sluice.protocol.study.Budget;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** A budget as the JSON that {@link StudyReader#parseBudget} reads. */
final class BudgetText {
  private BudgetText() {}

  static String of(Budget budget) {
    Map<String, Object> limits = new TreeMap<>();
    if (budget.evaluations() != null) {
      limits.put("evaluations", budget.evaluations());
    }
    if (budget.time() != null) {
      limits.put("time", budget.time().toMillis() + "ms");
    }
    return new String(Json.compact(limits), StandardCharsets.UTF_8);
  }
}
