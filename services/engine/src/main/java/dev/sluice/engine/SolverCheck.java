package dev.sluice.engine;

import dev.sluice.engine.search.Search;
import dev.sluice.optimizer.SolverException;
import dev.sluice.optimizer.option.InvalidOptionException;
import dev.sluice.study.Study;
import dev.sluice.study.StudyCheck;
import java.util.List;
import java.util.stream.Stream;

/** Finds what is wrong with a study's solver, so that the reader can give it a line. */
public final class SolverCheck implements StudyCheck {
  @Override
  public List<Fault> faults(Study study) {
    try {
      Search.validate(study);
      return List.of();
    } catch (InvalidOptionException e) {
      List<String> path = Stream.concat(Stream.of("solver"), e.path().stream()).toList();
      return List.of(new Fault(path, String.valueOf(e.getMessage()), e.alternatives()));
    } catch (SolverException e) {
      return List.of(new Fault(List.of("solver"), String.valueOf(e.getMessage()), List.of()));
    }
  }
}
