package dev.sluice.study;

import java.time.Duration;

/** What a study may hold at most. The limits keep a study small in memory and on Kafka. */
public final class StudyLimits {
  /** The size of a study's text, and of its keys and values once aliases are expanded. */
  public static final int BYTES = 6 << 20;

  /** Numbers in one point, over all parameters. */
  static final int ELEMENTS = 100_000;

  /** Each costs a block in the study, and a row on its pages. */
  static final int PARAMETERS = 10_000;

  static final int DIMENSIONS = 4;
  static final int CHOICES = 200;
  static final int CHOICE_LENGTH = 200;

  /** Units in a multiple. Beyond that, neighbouring multiples print alike. */
  static final double MULTIPLES = 1e15;

  static final int OUTPUTS = 200;

  static final int ATTEMPTS = 100;

  /** Characters in a simulator's version. */
  static final int VERSION_LENGTH = 100;

  static final int CONSTRAINTS = 200;
  static final int CONSTRAINT_LENGTH = 4000;
  static final int CONSTRAINED_ELEMENTS = 1000;

  /** Leaves room for the squares of a constraint's numbers to be finite. */
  static final double COEFFICIENT = 1e100;

  /** Seeds have 31 bits and never repeat. */
  static final long EVALUATIONS = 2_000_000_000;

  static final int NODES = 250_000;
  static final int NESTING = 16;
  static final int NAME_LENGTH = 100;
  static final int PARALLELISM = 100_000;

  /** Beyond 2^53 a double, and so JSON in most languages, skips integers. */
  static final long INTEGER = 1L << 53;

  /** Leaves room for the width of a range to be finite. */
  static final double MAGNITUDE = 1e300;

  static final Duration SHORTEST = Duration.ofMillis(1);
  static final Duration LONGEST = Duration.ofDays(3650);

  /** The samples of a measurement are held in memory. */
  public static final long MEASUREMENT = 1_000_000;

  static final int CANDIDATES = 10_000;

  /** Each round of their race records them all. */
  static final int CANDIDATE_ELEMENTS = 200_000;

  private StudyLimits() {}
}
