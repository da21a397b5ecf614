package dev.sluice.engine;

import dev.sluice.common.BadInputException;
import java.util.List;

/**
 * A recorded run cannot go on under an edited study. A warm start can take its evaluations over.
 */
public final class StudyChangedException extends BadInputException {
  private static final long serialVersionUID = 1;

  StudyChangedException(List<String> changes) {
    super(
        "the recorded run cannot go on, because this changed: "
            + String.join(", ", changes)
            + ". Undo that, or start a new run with this one as its warm start.");
  }
}
