package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FileFaults;
import dev.sluice.study.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A small text file that an option names, in any encoding that a study file may have. */
final class OptionFile {
  private static final int MOST_BYTES = 1 << 20;

  private OptionFile() {}

  static String read(String option, Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new BadInputException(
          option + ": cannot read " + file + ": " + FileFaults.reason(e), e);
    }
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException(option + ": " + file + " is larger than 1 MiB");
    }
    String text = Encodings.decode(bytes);
    if (text.indexOf('\ufffd') >= 0) {
      throw new BadInputException(option + ": " + file + " is not Unicode text; save it as UTF-8");
    }
    return text;
  }
}
