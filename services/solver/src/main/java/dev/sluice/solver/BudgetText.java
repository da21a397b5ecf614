package dev.sluice.solver;

import dev.sluice.study.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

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
}
