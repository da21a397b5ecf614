package dev.sluice.optimizer.option;

/** The limit on options that set the size of a generation. */
public final class GenerationSize {
  /** A generation is held in memory, and in each snapshot: this many take 800 MB. */
  private static final long MOST_NUMBERS = 100_000_000;

  private GenerationSize() {}

  /** Refuses an option's value if that many times {@code pointsEach} points would not fit. */
  public static void requireRoom(Option<Integer> option, int value, int pointsEach, int dimension) {
    long most = MOST_NUMBERS / pointsEach / dimension;
    if (value > most) {
      throw new InvalidOptionException(
              "must be at most %s with %s parameters, so that a generation fits in memory, but is %s"
                  .formatted(most, dimension, value))
          .under(option.name());
    }
  }
}
