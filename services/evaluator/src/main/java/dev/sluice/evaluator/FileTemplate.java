package dev.sluice.evaluator;

import dev.sluice.common.FileFaults;
import dev.sluice.evaluator.process.Workspace;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An input file that is written before each evaluation. Apart from the placeholders, it gets the
 * template's own bytes.
 *
 * @param source the template's name
 */
record FileTemplate(String target, String source, String text, Charset charset) {
  private static final int MAX_BYTES = 64 << 20;

  /**
   * @param files each template, by its target
   * @throws Refusal if one cannot be read
   */
  static List<FileTemplate> readAll(Map<String, String> files, Path folder) {
    return files.entrySet().stream()
        .map(file -> read(file.getKey(), file.getValue(), folder))
        .toList();
  }

  byte[] fill(Placeholders placeholders) {
    return placeholders.fill(text, "the template " + source).getBytes(charset);
  }

  void write(Placeholders placeholders, Workspace workspace) throws IOException {
    Path file = workspace.inside(target);
    // It may be a link to a file that others use.
    Files.deleteIfExists(file);
    Files.write(file, fill(placeholders), StandardOpenOption.CREATE_NEW);
    if (Files.isExecutable(workspace.folder().resolve(source))) {
      file.toFile().setExecutable(true);
    }
  }

  private static FileTemplate read(String target, String source, Path folder) {
    try {
      Path file = folder.resolve(source).toRealPath();
      if (!file.startsWith(folder.toRealPath())) {
        throw new Refusal("the template " + source + " is a link out of the study's folder");
      }
      if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
        throw new Refusal(
            "the template %s must be a file of at most %s MiB".formatted(source, MAX_BYTES >> 20));
      }
      byte[] bytes = Files.readAllBytes(file);
      Charset charset = charsetOf(bytes);
      return new FileTemplate(target, source, new String(bytes, charset), charset);
    } catch (NoSuchFileException e) {
      throw new Refusal(
          "the template %s does not exist in %s. Under files, the file to write comes first: {model.in: model.template}."
              .formatted(source, folder));
    } catch (IOException e) {
      throw new Refusal("the template " + source + " cannot be read: " + FileFaults.reason(e));
    }
  }

  /** The first that gives the bytes back. Latin-1 always does. */
  private static Charset charsetOf(byte[] bytes) {
    return Stream.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE, StandardCharsets.UTF_8)
        .filter(
            charset -> {
              String text = new String(bytes, charset);
              return (charset.equals(StandardCharsets.UTF_8) || text.startsWith("\uFEFF"))
                  && Arrays.equals(text.getBytes(charset), bytes);
            })
        .findFirst()
        .orElse(StandardCharsets.ISO_8859_1);
  }
}
