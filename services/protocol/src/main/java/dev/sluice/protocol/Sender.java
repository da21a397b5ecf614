package dev.sluice.protocol;

/**
 * Who gave a reply. Either part is empty if the reply does not say.
 *
 * @param name tells one evaluator process from the others
 * @param version of the model that it runs
 */
public record Sender(String name, String version) {
  public static final int LONGEST = 100;
  public static final Sender ANONYMOUS = new Sender("", "");

  /** Both end up in logs and labels, so a longer text is cut. */
  public Sender {
    name = shortened(name);
    version = shortened(version);
  }

  public boolean isNamed() {
    return !name.isEmpty();
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST || text.codePointCount(0, text.length()) <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST));
  }
}
