package dev.sluice.optimizer;

/** A kind of study that only some solvers can run. */
public enum Capability {
  CHOICES("unordered choices"),
  LINEAR_CONSTRAINTS("constraints between parameters"),
  OUTPUT_CONSTRAINTS("constraints on outputs"),
  SEVERAL_OBJECTIVES("several objectives"),

  /** It learns from {@link Problem#earlier}. Any other solver merely begins at the best of them. */
  EARLIER_EVALUATIONS("earlier evaluations as evidence");

  private final String words;

  Capability(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
