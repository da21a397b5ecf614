package dev.sluice.monitor;

import dev.sluice.engine.Progress;
import java.util.List;
import java.util.Optional;

/** The studies that people can watch. Its methods may block, and are called from many threads. */
public interface Studies {
  /** Where each study stands now. */
  List<Progress> all();

  Optional<WatchedStudy> find(String name);
}
