package dev.sluice.engine.warm;

import dev.sluice.common.BadInputException;
import dev.sluice.log.Journal;
import dev.sluice.log.RunSummary;
import dev.sluice.study.Choices;
import dev.sluice.study.NumberParameter;
import dev.sluice.study.Outputs;
import dev.sluice.study.Parameter;
import dev.sluice.study.ParameterElement;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Takes the evaluations of an earlier run, whose study may differ from the present one. */
final class RunEvaluations {
  private static final int NONE = -1;

  private final Study old;
  private final Study study;
  private final PointMapping mapping;
  private final List<ParameterElement> oldElements;

  /** For each of the study's elements, and of its outputs, the old one's place. */
  private final int[] elementPlaces;

  private final int[] outputPlaces;

  private RunEvaluations(Study old, Study study, PointMapping mapping) {
    this.old = old;
    this.study = study;
    this.mapping = mapping;
    oldElements = ParameterElement.of(old.parameters()).toList();
    elementPlaces = matchElements();
    outputPlaces = matchOutputs();
  }

  static void read(Path folder, Study study, PointMapping mapping, UsedSeeds seeds) {
    RunSummary summary = new RunSummary();
    Journal.read(folder, summary::apply);
    RunEvaluations source = new RunEvaluations(summary.study(), study, mapping);
    source.remarkOnChanges();
    OrderedEvaluations.read(
        source.old,
        records -> Journal.read(folder, records),
        replicates -> {
          Arrays.stream(replicates.seeds()).forEach(seeds::add);
          mapping.add(
              source.point(replicates.params()), source.samples(replicates.sampled().samples()));
        });
  }

  private int[] matchElements() {
    Map<String, Integer> places = new LinkedHashMap<>();
    oldElements.forEach(element -> places.put(element.label(), places.size()));
    int[] matched =
        mapping.elements().stream()
            .mapToInt(element -> Objects.requireNonNullElse(places.remove(element.label()), NONE))
            .toArray();
    if (places.size() == oldElements.size()) {
      throw new BadInputException(
          "it has none of the study's parameters, but " + PointMapping.listed(places.keySet()));
    }
    mapping.remark("Gone from the study, so taken to have had no effect", places.keySet());
    return matched;
  }

  private int[] matchOutputs() {
    Outputs before = new Outputs(old);
    Outputs now = new Outputs(study);
    int[] places = new int[now.width()];
    Arrays.setAll(
        places, i -> now.names().isEmpty() ? NONE : before.names().indexOf(now.names().get(i)));
    if (before.names().isEmpty() || now.names().isEmpty()) {
      places[now.objective()] = before.objective();
      if (!now.names().isEmpty()) {
        mapping.remark(
            "Its value is taken for the output " + now.names().get(now.objective()) + ".");
      } else if (!before.names().isEmpty()) {
        mapping.remark(
            "Its output " + before.names().get(before.objective()) + " is taken for the value.");
      }
    } else if (places[now.objective()] == NONE) {
      throw new BadInputException(
          "it lacks the output %s, and has %s"
              .formatted(now.names().get(now.objective()), PointMapping.listed(before.names())));
    }
    return places;
  }

  private void remarkOnChanges() {
    Set<String> rescaled = new LinkedHashSet<>();
    for (int i = 0; i < elementPlaces.length; i++) {
      Parameter now = mapping.elements().get(i).parameter();
      if (elementPlaces[i] != NONE
          && now instanceof NumberParameter number
          && oldElements.get(elementPlaces[i]).parameter() instanceof NumberParameter before
          && number.logScale() != before.logScale()) {
        rescaled.add(now.name());
      }
    }
    mapping.remark("On another scale now, with the values as they were", rescaled);
    String was = old.simulator().fingerprint();
    String is = study.simulator().fingerprint();
    if (was != null && is != null && !was.equals(is)) {
      mapping.remark(
          "Its simulator was defined otherwise, and is taken to have given the same values.");
    }
    mapping.remark(
        "Its own warm start is not taken over; to use that too, name", old.warmStart().sources());
  }

  private double[] point(double[] oldPoint) {
    double[] point = new double[elementPlaces.length];
    Arrays.setAll(
        point,
        i -> elementPlaces[i] == NONE ? Double.NaN : converted(oldPoint[elementPlaces[i]], i));
    return point;
  }

  /** A choice is stored as its index, and the list may have changed. */
  private double converted(double value, int element) {
    List<Object> before = oldElements.get(elementPlaces[element]).choices();
    List<Object> now = mapping.elements().get(element).choices();
    if (Double.isNaN(value) || (before.isEmpty() && now.isEmpty())) {
      return value;
    }
    Object shown = before.isEmpty() ? (Object) value : before.get((int) value);
    if (!now.isEmpty()) {
      return Choices.find(now, Choices.text(shown));
    }
    if (shown instanceof Number number) {
      return number.doubleValue();
    }
    throw new BadInputException(
        "%s is a number now, but was '%s'"
            .formatted(mapping.elements().get(element).label(), shown));
  }

  private Samples samples(Samples given) {
    int width = outputPlaces.length;
    double[] cells = new double[given.count() * width];
    Arrays.setAll(
        cells,
        i ->
            outputPlaces[i % width] == NONE
                ? Double.NaN
                : given.get(i / width, outputPlaces[i % width]));
    return new Samples(width, cells);
  }
}
