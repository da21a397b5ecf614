package dev.sluice.bench;

import dev.sluice.bench.plot.Figure;
import dev.sluice.bench.plot.Panel;
import dev.sluice.bench.plot.Series;
import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.common.FileFaults;
import dev.sluice.optimizer.Randomness;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Where an experiment gets its sizes, runs its jobs on all cores, and leaves its results. */
public final class Lab {
  private final Sizes sizes;
  private final long seed;
  private final JobPool workers;
  private final Path folder;
  private final PrintWriter out;

  /** Files go into {@code folder}, and tables and notes to {@code out}. */
  public Lab(Sizes sizes, long seed, JobPool workers, Path folder, PrintWriter out) {
    this.sizes = sizes;
    this.seed = seed;
    this.workers = workers;
    this.folder = folder;
    this.out = out;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot make the folder " + folder + " for the results: " + FileFaults.reason(e), e);
    }
  }

  public Sizes sizes() {
    return sizes;
  }

  public JobPool workers() {
    return workers;
  }

  public Path folder() {
    return folder;
  }

  /** The seeds of some independent runs. More runs extend the list. */
  public List<Long> seeds(int runs) {
    Randomness random = new Randomness(seed);
    return Stream.generate(random::seed).limit(runs).toList();
  }

  /** Runs the jobs on all cores, and returns their results in order. */
  public <T, R> List<R> map(String label, List<T> jobs, Function<T, R> work) {
    return workers.map(label, jobs, work);
  }

  /** Runs one job for each of {@link #seeds}. */
  public <R> List<R> repeat(String label, int runs, LongFunction<R> work) {
    return map(label, seeds(runs), work::apply);
  }

  /** Prints the table, and writes it to NAME.csv. */
  public void show(String name, Table table) {
    out.println(table.toMarkdown());
    out.flush();
    save(name, table);
  }

  /** Writes NAME.csv without printing it. */
  public void save(String name, Table table) {
    write(name + ".csv", table.toCsv());
  }

  /** Writes NAME.svg, and the numbers behind it to NAME-curves.csv. */
  public void plot(String name, Figure figure) {
    write(name + ".svg", figure.toSvg());
    Table curves = new Table("panel", "series", "x", "y", "low", "high");
    for (Panel panel : figure.panels()) {
      for (Series series : panel.series()) {
        for (Series.Point point : series.points()) {
          curves.add(panel.title(), series.name(), point.x(), point.y(), point.low(), point.high());
        }
      }
    }
    save(name + "-curves", curves);
  }

  /** Prints a paragraph. */
  public void note(String text) {
    out.println(text);
    out.println();
    out.flush();
  }

  private void write(String file, String text) {
    Path path = folder.resolve(file);
    try {
      Files.writeString(path, text);
    } catch (IOException e) {
      throw new FailureException("cannot write " + path + ": " + FileFaults.reason(e), e);
    }
  }
}
