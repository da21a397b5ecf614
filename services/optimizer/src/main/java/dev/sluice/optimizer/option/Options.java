package dev.sluice.optimizer.option;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The settings that a study gives a solver, checked against the ones it has. */
public final class Options {
  private final Map<String, ?> given;

  /** Throws {@link InvalidOptionException} for the first setting that is unknown or invalid. */
  public Options(Map<String, ?> given, List<Option<?>> known) {
    this.given = given;
    List<String> names = known.stream().map(Option::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw InvalidOptionException.unknown(name, names);
      }
    }
    known.forEach(this::find);
  }

  /** For an option whose shown default is itself a valid setting. */
  public <T> T get(Option<T> option) {
    return find(option).orElseGet(() -> option.parser().apply(option.shownDefault()));
  }

  /** For an option whose default must be worked out. */
  public <T> T get(Option<T> option, T fallback) {
    return find(option).orElse(fallback);
  }

  public <T> Optional<T> find(Option<T> option) {
    try {
      return Optional.<Object>ofNullable(given.get(option.name())).map(option.parser());
    } catch (InvalidOptionException e) {
      throw e.under(option.name());
    }
  }
}
