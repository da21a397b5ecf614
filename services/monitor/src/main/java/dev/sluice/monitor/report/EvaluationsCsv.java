package dev.sluice.monitor.report;

import dev.sluice.log.LogRecord;
import dev.sluice.log.RecordedEvaluations;
import dev.sluice.study.Outputs;
import dev.sluice.study.ParameterElement;
import dev.sluice.study.Params;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** A study's log as a table, with one row for each evaluation, in the order of recording. */
public final class EvaluationsCsv {
  private static final CSVFormat FORMAT = CSVFormat.RFC4180;
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]|[\\t\\r]");

  private final Writer out;
  private final List<ParameterElement> elements;
  private final List<Params.Field> fields;
  private final Outputs outputs;
  private long rows;

  private EvaluationsCsv(Study study, Writer out) {
    this.out = out;
    outputs = new Outputs(study);
    elements = ParameterElement.of(study.parameters()).toList();
    fields = elements.stream().map(element -> element.parameter().field()).toList();
  }

  /** Writes UTF-8 to {@code out}, which it leaves open. */
  public static void write(Study study, Consumer<Consumer<LogRecord>> log, OutputStream out) {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    EvaluationsCsv csv = new EvaluationsCsv(study, text);
    try {
      csv.header();
      RecordedEvaluations.read(study, log, csv::write);
      text.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The prefix keeps a user's name apart from our columns, and from being a formula. */
  private void header() throws IOException {
    List<String> names =
        new ArrayList<>(
            List.of("evaluation", "phase", "batch", "point", "replicate", "seed", "value"));
    elements.forEach(element -> names.add("params." + element.label()));
    outputs.names().forEach(name -> names.add("outputs." + name));
    names.addAll(List.of("error", "evaluator", "version", "seconds"));
    FORMAT.printRecord(out, names.toArray());
  }

  private void write(RecordedEvaluations.Replicates replicates) {
    try {
      rows(replicates);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a record's rows share is formatted once. */
  private void rows(RecordedEvaluations.Replicates replicates) throws IOException {
    LogRecord.Sampled sampled = replicates.sampled();
    Samples samples = sampled.samples();
    String phase = replicates.measurement() ? "measurement" : "search";
    String place = "," + phase + "," + sampled.batch() + "," + sampled.point() + ",";
    String params = params(replicates.params());
    String error = text(sampled.error());
    LogRecord.Source from = sampled.source();
    String source =
        "," + text(from.evaluator()) + "," + text(from.version()) + "," + cell(from.seconds());
    for (int i = 0; i < samples.count(); i++) {
      rows++;
      out.write(rows + place + (sampled.firstReplicate() + i) + "," + replicates.seeds()[i] + ",");
      out.write(cell(samples.get(i, outputs.objective())));
      out.write(params);
      for (int output = 0; output < outputs.names().size(); output++) {
        out.write(cell(samples.get(i, output)) + ",");
      }
      out.write(error.isEmpty() || samples.slice(i, i + 1).isComplete() ? "" : error);
      out.write(source);
      out.write(FORMAT.getRecordSeparator());
    }
  }

  private static String text(String text) {
    return text.isEmpty() ? "" : FORMAT.format(asText(text));
  }

  private static String cell(double value) {
    return Double.isNaN(value) ? "" : Double.toString(value);
  }

  private String params(double[] point) {
    StringBuilder text = new StringBuilder(",");
    for (int i = 0; i < point.length; i++) {
      text.append(Double.isNaN(point[i]) ? "" : parameterCell(fields.get(i).shown(point[i])))
          .append(',');
    }
    return text.toString();
  }

  private static String parameterCell(Object shown) {
    return shown instanceof String choice ? FORMAT.format(asText(choice)) : shown.toString();
  }

  /** A spreadsheet would run a cell that begins like a formula, even a quoted one. */
  private static String asText(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
