package dev.sluice.protocol.study;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** The names of studies and simulators, which become parts of topics, URLs and folder names. */
final class Names {
  private static final Pattern UNFIT = Pattern.compile("[^A-Za-z0-9_-]+");

  private Names() {}

  static String read(Field field, String fallback) {
    String name = field.text("a name");
    if (name == null) {
      return fallback;
    }
    if (name.isEmpty() || name.length() > StudyLimits.NAME_LENGTH || UNFIT.matcher(name).find()) {
      field.fault(
          "a name has 1 to %s of the characters a-z, A-Z, 0-9, - and _; try %s"
              .formatted(StudyLimits.NAME_LENGTH, Words.quote(fit(name))));
      return fallback;
    }
    return name;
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
