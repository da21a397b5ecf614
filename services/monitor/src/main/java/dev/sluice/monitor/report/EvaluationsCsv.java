package dev.sluice.monitor.report;

import dev.sluice.engine.log.LogRecord;
import dev.sluice.engine.search.Seeds;
import dev.sluice.monitor.Element;
import dev.sluice.protocol.BadInputException;
import dev.sluice.protocol.study.Study;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** A study's log as a table, with one row for each evaluation, in the order of recording. */
public final class EvaluationsCsv {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180;
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]|[\\t\\r]");

  private final Writer out;
  private final List<Element> elements;
  private final Map<Long, OpenBatch> open = new HashMap<>();
  private final Seeds seeds;

  /** Until something succeeds, the study may be opened anew, which voids all that came before. */
  private final List<LogRecord> provisional = new ArrayList<>();

  private boolean succeeded;
  private long rows;

  /** A batch is kept only until its last sample, so memory does not grow with the log. */
  private static final class OpenBatch {
    final LogRecord.Asked asked;
    long missing;

    OpenBatch(LogRecord.Asked asked) {
      this.asked = asked;
      missing = asked.points().stream().mapToLong(LogRecord.Point::replicates).sum();
    }
  }

  private EvaluationsCsv(Study study, Writer out) {
    this.out = out;
    seeds = new Seeds(study.seed());
    elements = Element.of(study).toList();
  }

  /** Writes UTF-8 to {@code out}, which it leaves open. */
  public static void write(Study study, Consumer<Consumer<LogRecord>> log, OutputStream out) {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    EvaluationsCsv csv = new EvaluationsCsv(study, text);
    try {
      csv.header();
      log.accept(csv::accept);
      csv.release();
      text.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The prefix keeps a parameter's name apart from our columns, and from being a formula. */
  private void header() throws IOException {
    List<String> names =
        new ArrayList<>(
            List.of("evaluation", "phase", "batch", "point", "replicate", "seed", "value"));
    elements.forEach(element -> names.add("params." + element.label()));
    names.add("error");
    FORMAT.printRecord(out, names.toArray());
  }

  private void accept(LogRecord record) {
    if (record instanceof LogRecord.Opened) {
      provisional.clear();
    }
    provisional.add(record);
    succeeded =
        succeeded
            || (record instanceof LogRecord.Sampled sampled
                && Arrays.stream(sampled.values()).anyMatch(Double::isFinite));
    if (succeeded) {
      release();
    }
  }

  private void release() {
    provisional.forEach(this::tabulate);
    provisional.clear();
  }

  private void tabulate(LogRecord record) {
    if (record instanceof LogRecord.Asked asked) {
      open.put(asked.batch(), new OpenBatch(asked));
    } else if (record instanceof LogRecord.Sampled sampled) {
      OpenBatch batch = open.get(sampled.batch());
      if (batch == null) {
        throw new BadInputException(
            "the log has results for batch " + sampled.batch() + ", which is not open");
      }
      try {
        rows(batch.asked, sampled);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      batch.missing -= sampled.values().length;
      if (batch.missing == 0) {
        open.remove(sampled.batch());
      }
    }
  }

  /** Only the error can need quoting, so what a record's rows share is formatted once. */
  private void rows(LogRecord.Asked asked, LogRecord.Sampled sampled) throws IOException {
    LogRecord.Point point = asked.points().get(sampled.point());
    String phase = asked.measurement() ? "measurement" : "search";
    String place = "," + phase + "," + sampled.batch() + "," + sampled.point() + ",";
    String params = params(point.params());
    String error = sampled.error().isEmpty() ? "" : FORMAT.format(asText(sampled.error()));
    for (int i = 0; i < sampled.values().length; i++) {
      double value = sampled.values()[i];
      boolean failed = Double.isNaN(value);
      long replicate = sampled.firstReplicate() + i;
      rows++;
      out.write(rows + place + replicate + "," + seeds.at(point.firstSeed() + replicate) + ",");
      out.write(failed ? "" : Double.toString(value));
      out.write(params);
      out.write(failed ? error : "");
      out.write(FORMAT.getRecordSeparator());
    }
  }

  private String params(double[] point) {
    StringBuilder text = new StringBuilder(",");
    for (int i = 0; i < point.length; i++) {
      boolean integer = elements.get(i).parameter().integer();
      text.append(integer ? Long.toString((long) point[i]) : Double.toString(point[i])).append(',');
    }
    return text.toString();
  }

  /** A spreadsheet would run a cell that begins like a formula, even a quoted one. */
  private static String asText(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
