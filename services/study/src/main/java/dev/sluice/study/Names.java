package dev.sluice.study;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** The names of studies and simulators, which become parts of topics, URLs and folder names. */
public final class Names {
  public static final String RULE =
      "a name has 1 to " + StudyLimits.NAME_LENGTH + " of the characters a-z, A-Z, 0-9, - and _";

  private static final Pattern UNFIT = Pattern.compile("[^A-Za-z0-9_-]+");

  private Names() {}

  public static boolean isValid(String name) {
    return !name.isEmpty()
        && name.length() <= StudyLimits.NAME_LENGTH
        && !UNFIT.matcher(name).find();
  }

  static String read(Field field, String fallback) {
    String name = field.text("a name");
    if (name == null) {
      return fallback;
    }
    if (!isValid(name)) {
      field.fault(RULE + "; try " + Words.quote(fit(name)));
      return fallback;
    }
    return name;
  }

  /** The rule for names that only go into messages: those of parameters and outputs. */
  static void requirePrintable(String name, Field place) {
    if (name.isBlank()
        || name.length() > StudyLimits.NAME_LENGTH
        || !name.equals(Words.escape(name, "[\\p{Cc}\\p{Cs}]"))) {
      place.fault("a name has 1 to " + StudyLimits.NAME_LENGTH + " printable characters");
    }
  }

  /** The file's name without its folders and extension. */
  static String ofFile(String path) {
    String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return fit(file.replaceFirst("\\.[^.]*$", ""));
  }

  private static String fit(String text) {
    String unaccented =
        Normalizer.normalize(text, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replace("ß", "ss");
    String name = UNFIT.matcher(unaccented).replaceAll("-");
    name = name.substring(0, Math.min(name.length(), StudyLimits.NAME_LENGTH));
    name = name.replaceAll("^-+|-+$", "");
    return name.isEmpty() ? "study" : name;
  }
}
