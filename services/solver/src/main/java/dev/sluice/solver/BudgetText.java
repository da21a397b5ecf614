package dev.sluice.solver;

import dev.sluice.protocol.Json;
import dev.sluice.protocol.study.Budget;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A budget as text. */
final class BudgetText {
  private BudgetText() {}

  static String inWords(Budget budget) {
    List<String> limits = new ArrayList<>();
    if (budget.evaluations() != null) {
      limits.add(budget.evaluations() + " evaluations");
    }
    if (budget.time() != null) {
      limits.add(budget.time().toString().substring("PT".length()).toLowerCase(Locale.ROOT));
    }
    return String.join(" and ", limits);
  }

  /** The JSON that {@link StudyReader#parseBudget} reads. */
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
