package dev.sluice.optimizer.branches;

import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Box;
import dev.sluice.optimizer.Insight;
import dev.sluice.optimizer.Observation;
import dev.sluice.optimizer.Problem;
import dev.sluice.optimizer.Slice;
import dev.sluice.optimizer.Solver;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A search of the numbers that exist under one combination of choices, seen in the whole box. */
final class SliceSearch implements Solver {
  private final Slice slice;

  /** Null if no number exists there. */
  private final @Nullable Solver search;

  SliceSearch(Problem problem, double[] through, Function<Problem, Solver> factory) {
    Box box = problem.box();
    double[] choicesOnly = through.clone();
    for (int i = 0; i < through.length; i++) {
      choicesOnly[i] = box.axis(i).choices() > 0 ? through[i] : Double.NaN;
    }
    int[] free =
        IntStream.range(0, through.length)
            .filter(i -> Double.isNaN(choicesOnly[i]) && box.isActive(i, choicesOnly))
            .toArray();
    Slice numbers = new Slice(box, free, through);
    List<Observation> earlier =
        problem.earlier().stream()
            .filter(each -> hasSameChoices(box, each.x(), through))
            .map(each -> new Observation(numbers.part(each.x()), each.summary()))
            .toList();
    slice = numbers;
    search =
        free.length == 0 ? null : factory.apply(problem.withBox(slice.box()).withEarlier(earlier));
  }

  private static boolean hasSameChoices(Box box, double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .filter(i -> box.axis(i).choices() > 0 && box.isActive(i, one))
        .allMatch(i -> box.axis(i).choiceAt(one[i]) == box.axis(i).choiceAt(other[i]));
  }

  @Override
  public Optional<Batch> ask(long evaluationsLeft) {
    return search == null || search.converged()
        ? Optional.empty()
        : search.ask(evaluationsLeft).map(batch -> batch.mapped(slice::lift));
  }

  @Override
  public void tell(Batch batch, List<Summary> summaries) {
    if (search != null) {
      search.tell(batch.mapped(slice::part), summaries);
    }
  }

  @Override
  public double[] recommendation() {
    return slice.lift(search == null ? new double[0] : search.recommendation());
  }

  @Override
  public List<double[]> alternatives() {
    return search == null ? List.of() : search.alternatives().stream().map(slice::lift).toList();
  }

  @Override
  public double[] prices() {
    return search == null ? new double[0] : search.prices();
  }

  @Override
  public Insight insight() {
    return search == null
        ? new Insight(Double.NaN, Double.NaN, Double.NaN, 0, 1)
        : search.insight();
  }

  @Override
  public boolean converged() {
    return search == null || search.converged();
  }

  @Override
  public void persist(Archive archive) {
    if (search != null) {
      search.persist(archive);
    }
  }
}
