package dev.sluice.engine.warm;

import dev.sluice.common.BadInputException;
import dev.sluice.study.Encodings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file, whatever its encoding and delimiter, and whatever stands above its header. */
final class CsvTable {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int MOST_TITLE_ROWS = 100;
  private static final int BYTES_TO_GUESS_FROM = 1 << 20;
  private static final Charset SPREADSHEET_DEFAULT = Charset.forName("windows-1252");

  private final Path file;
  private final Charset charset;
  private final char delimiter;
  private final Line header;

  /**
   * A row that is not empty.
   *
   * @param number from 1, as a spreadsheet counts
   * @param width with the empty cells at its end, which {@code cells} lacks
   */
  record Line(long number, List<String> cells, int width) {
    /** Some programs leave out the empty cells at a row's end. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private CsvTable(Path file, Charset charset, char delimiter, Line header) {
    this.file = file;
    this.charset = charset;
    this.delimiter = delimiter;
    this.header = header;
  }

  /**
   * @param likeness how many of the wanted columns a row names; the header is the first that names
   *     the most
   */
  static CsvTable open(Path file, ToIntFunction<List<String>> likeness) throws IOException {
    Charset charset = charsetOf(file);
    CsvTable best = null;
    Comparator<Line> byLikeness =
        Comparator.<Line>comparingInt(line -> likeness.applyAsInt(line.cells()))
            .thenComparingInt(line -> line.cells().size());
    for (char delimiter : DELIMITERS) {
      try (CSVParser parser = parser(file, charset, delimiter)) {
        Iterator<CSVRecord> records = parser.iterator();
        for (int row = 0; row < MOST_TITLE_ROWS && records.hasNext(); row++) {
          Line line = line(records.next());
          if (!line.cells().isEmpty()
              && (best == null || byLikeness.compare(line, best.header) > 0)) {
            best = new CsvTable(file, charset, delimiter, line);
          }
        }
      } catch (UncheckedIOException unclosedQuote) {
        // With the right delimiter, reading the rows reports it.
      }
    }
    if (best == null) {
      throw new BadInputException("it has no row that can be read");
    }
    return best;
  }

  Line header() {
    return header;
  }

  char delimiter() {
    return delimiter;
  }

  /** Gives each row below the header. Files that were joined repeat it, which is passed over. */
  void forEachRow(Consumer<Line> reader) throws IOException {
    long read = 0;
    try (CSVParser parser = parser(file, charset, delimiter)) {
      for (CSVRecord record : parser) {
        Line line = line(record);
        read = line.number();
        if (read > header.number()
            && !line.cells().isEmpty()
            && !line.cells().equals(header.cells())) {
          reader.accept(line);
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new BadInputException("row " + (read + 1) + ": a quote is never closed", e);
      }
      throw e.getCause();
    }
  }

  private static Line line(CSVRecord record) {
    List<String> cells = new ArrayList<>();
    record.forEach(cell -> cells.add(cell.replace('\u00a0', ' ').replace("\ufeff", "").strip()));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return new Line(record.getRecordNumber(), cells, record.size());
  }

  private static CSVParser parser(Path file, Charset charset, char delimiter) throws IOException {
    BufferedReader text =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    text.mark(1);
    if (text.read() != '\ufeff') {
      text.reset();
    }
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get()
        .parse(text);
  }

  private static Charset charsetOf(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(BYTES_TO_GUESS_FROM);
    }
    String signature = new String(head, 0, Math.min(head.length, 16), StandardCharsets.ISO_8859_1);
    if (signature.startsWith("sluice journal")) {
      throw new BadInputException("this is a run's journal; name its folder instead");
    }
    if (signature.startsWith("PK\3\4")
        || signature.startsWith("SQLite format")
        || signature.startsWith("\37\213")) {
      throw new BadInputException("this is a workbook, an archive or a database; export it as CSV");
    }
    Charset charset = Encodings.charset(head);
    CoderResult decoded =
        charset.newDecoder().decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false);
    return decoded.isError() && charset.equals(StandardCharsets.UTF_8)
        ? SPREADSHEET_DEFAULT
        : charset;
  }
}
