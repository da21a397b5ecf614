package dev.sluice.bench.gauntlet;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.FailureException;
import dev.sluice.engine.AskTell;
import dev.sluice.optimizer.Randomness;
import dev.sluice.study.Result;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs {@code auto} as a whole study, so that its final measurement is paid from the budget. */
record Entrant(int parallelism) {

  /** The regret of the study's answer. */
  double regret(SuiteProblem contest, long budget, long seed) {
    String text =
        """
        parameters: {x: {size: %s, min: %s, max: %s}}
        simulator: {name: contest}
        budget: {evaluations: %s}
        parallelism: %s
        seed: %s
        """
            .formatted(
                contest.dimension(),
                contest.low(),
                contest.high(),
                budget,
                parallelism,
                seed >>> 33);
    Result result =
        AskTell.run(
            StudyReader.parse(text.getBytes(StandardCharsets.UTF_8), "contest"),
            (params, each) -> contest.objective().sample(params.flat(), new Randomness(each)));
    if (result.error() != null) {
      throw new FailureException(contest.name() + ": " + result.error());
    }
    List<?> answer = (List<?>) requireNonNull(result.recommendation().params().get("x"));
    return contest.regret(
        answer.stream().mapToDouble(each -> ((Number) each).doubleValue()).toArray());
  }
}
