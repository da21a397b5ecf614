package dev.sluice.study;

import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Shows the user's words in messages, and finds the word that was probably meant. */
final class Words {
  private static final int LONGEST = 60;

  private Words() {}

  static String quote(String text) {
    return "'" + shorten(text) + "'";
  }

  /** Cut to fit a line, with invisible characters spelled out. */
  static String shorten(String text) {
    String cut = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return escape(cut, "[\\p{C}\\p{Z}&&[^ ]]");
  }

  /** Writes the characters of a regular expression's class as JSON escapes. */
  static String escape(String text, String characters) {
    return Pattern.compile(characters)
        .matcher(text)
        .replaceAll(
            match ->
                match
                    .group()
                    .chars()
                    .mapToObj(unit -> "\\\\u" + HexFormat.of().toHexDigits((char) unit))
                    .collect(Collectors.joining()));
  }

  /** A question that names the nearest valid word, or nothing if none is near. */
  static String suggestion(String word, Collection<String> valid) {
    String given = shorten(word).toLowerCase(Locale.ROOT);
    return valid.stream()
        .filter(each -> distance(given, each) <= Math.max(2, each.length() / 3))
        .filter(each -> distance(given, each) < given.length())
        .min(Comparator.comparingInt(each -> distance(given, each)))
        .map(each -> "; did you mean '" + each + "'?")
        .orElse("");
  }

  private static int distance(String given, String valid) {
    String word = valid.toLowerCase(Locale.ROOT);
    int edits = LevenshteinDistance.getDefaultInstance().apply(given, word);
    boolean abbreviated =
        Math.min(given.length(), word.length()) >= 3
            && (given.startsWith(word) || word.startsWith(given.replaceFirst("s$", "")));
    return abbreviated ? Math.min(edits, 2) : edits;
  }

  /** A number as people write it. */
  static String number(double value) {
    return Double.toString(value).replace(".0E", "E").replace('E', 'e').replaceFirst("\\.0$", "");
  }
}
