package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.engine.StudyRun;
import dev.sluice.log.Journal;
import dev.sluice.log.RecordedEvaluations;
import dev.sluice.monitor.report.RecordedRun;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudySchema;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import reactor.core.Disposable;
import reactor.core.scheduler.Schedulers;

/**
 * The engine of the Python package, which is built with it: nothing here is public. It sends the
 * study file's schema, and then takes these orders over a {@link ParentLink}.
 *
 * <ul>
 *   <li>{@code study JSON}: the study to record. Without it, that of {@code --out} goes on.
 *   <li>{@code run JSON}: runs it, with workers that start this study's simulator. Any further line
 *       stops it.
 *   <li>{@code open}: leaves the evaluations to the parent, through {@link AskTellService}.
 *   <li>{@code evaluations}: lists those recorded in {@code --out}.
 * </ul>
 */
@Command(name = ChildCommand.NAME, hidden = true)
final class ChildCommand implements Callable<Integer>, LocalRun.Display {
  static final String NAME = "child";

  /** Paths in a study start at the parent's working folder. */
  private static final Path HERE = Path.of("").toAbsolutePath();

  @Mixin RunOptions options;
  @Mixin WorkerKafkaOptions kafka;
  @Mixin HttpOptions http;

  private final ParentLink parent = new ParentLink();

  @Override
  public Integer call() {
    // A line that a library prints must not pass for a message.
    System.setOut(System.err);
    parent.send(Map.of("schema", StudySchema.json(List.of(), List.of())));
    try {
      obey(requireNonNull(options.out, "--out"));
      return ExitStatus.FINISHED;
    } catch (BadInputException e) {
      parent.send(Map.of("refusal", String.valueOf(e.getMessage()), "last", true));
      return ExitStatus.BAD_INPUT;
    } catch (FailureException e) {
      parent.send(Map.of("failure", String.valueOf(e.getMessage()), "last", true));
      return ExitStatus.FAILED;
    }
  }

  private void obey(Path out) {
    ParentLink.Order order = parent.next();
    Study given = null;
    if (order != null && order.verb().equals("study")) {
      given = read(order);
      order = parent.next();
    }
    if (order == null) {
      return;
    }
    Study study =
        given != null ? given : RecordedRun.read(records -> Journal.read(out, records)).study();
    switch (order.verb()) {
      case "open" -> AskTellService.serve(parent, study, out);
      case "evaluations" -> sendEvaluations(study, out);
      case "run" -> {
        kafka.warnIfUnnamed(study);
        new LocalRun(study, HERE, options, kafka, http).toTheEnd(() -> out, read(order), this);
      }
      default -> throw new FailureException("unknown order: " + order.verb());
    }
  }

  private static Study read(ParentLink.Order order) {
    Study study = StudyReader.parse(order.bytes(), "study", StudyFiles.CHECK);
    return study.withWarmStart(study.warmStart().in(HERE));
  }

  @Override
  public Result follow(StudyRun run, boolean hasWorkers, Supplier<Result> awaitEnd) {
    Thread listener =
        new Thread(
            () -> {
              parent.next();
              run.stop();
            },
            "sluice-parent");
    listener.setDaemon(true);
    listener.start();
    Disposable updates =
        run.progress()
            .publishOn(Schedulers.boundedElastic(), 1)
            .subscribe(progress -> parent.send(ParentLink.describe(progress)));
    try {
      return awaitEnd.get();
    } finally {
      updates.dispose();
    }
  }

  @Override
  public void show(Result result, @Nullable Path out) {
    RunFolder.keep(requireNonNull(out), result);
    parent.sendLast(result);
  }

  private void sendEvaluations(Study study, Path out) {
    Outputs outputs = new Outputs(study);
    List<Params.Field> fields = study.fields();
    parent.send(Map.of("outputs", outputs.names(), "objective", outputs.objective()));
    RecordedEvaluations.read(
        study,
        records -> Journal.read(out, records),
        each ->
            parent.send(
                Map.of(
                    "phase", each.measurement() ? "measurement" : "search",
                    "batch", each.sampled().batch(),
                    "point", each.sampled().point(),
                    "firstReplicate", each.sampled().firstReplicate(),
                    "seeds", Arrays.stream(each.seeds()).boxed().toList(),
                    "params", new Params(fields, each.params()).toMap(),
                    "cells", each.sampled().samples().cells(),
                    "error", each.sampled().error())));
    parent.send(Map.of("last", true));
  }
}
