package dev.sluice.evaluator;

import dev.sluice.common.BadInputException;
import dev.sluice.evaluator.process.Programs;
import dev.sluice.evaluator.process.Workspace;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Turns a study's definition of its simulator into one {@link Simulator} for each worker. */
final class Simulators {
  private Simulators() {}

  /**
   * Finds what can be known to be wrong without running anything.
   *
   * @throws BadInputException if the simulator could not start
   */
  static Supplier<Simulator> of(Study study, Path folder) {
    SimulatorSpec spec = study.simulator();
    Params start = new Params(study.fields(), study.start());
    RequiredOutputs required = RequiredOutputs.of(new Outputs(study));
    try {
      if (spec.program() instanceof SimulatorSpec.Builtin builtin) {
        SimulatorFunction function = new BuiltinFunction(builtin, start.flat().length);
        return () -> FunctionSimulator.ofNumbers(function);
      }
      if (spec.program() instanceof SimulatorSpec.Command command) {
        Programs.require(command.command().get(0), folder);
        AtomicBoolean hintSettled = new AtomicBoolean();
        return () ->
            new CommandSimulator(
                command.command(),
                required,
                new Workspace(folder, spec.isolate()),
                spec.timeout(),
                hintSettled);
      }
      if (spec.program() instanceof SimulatorSpec.Exec exec) {
        Programs.require(exec.exec().get(0), folder);
        CommandTemplate template = new CommandTemplate(exec.exec());
        template.fill(start, 1);
        Pattern pattern = exec.pattern() == null ? null : PrintedValue.compile(exec.pattern());
        Map<String, Pattern> patterns = new HashMap<>();
        exec.patterns().forEach((name, text) -> patterns.put(name, PrintedValue.compile(text)));
        PrintedSample.Format format = new PrintedSample.Format(pattern, patterns, required);
        return () ->
            new ExecSimulator(
                template, format, new Workspace(folder, spec.isolate()), spec.timeout());
      }
    } catch (Refusal e) {
      throw new BadInputException(e.text());
    }
    throw new BadInputException(
        "the study only names its simulator, '"
            + spec.name()
            + "', so there is nothing to run here. Give it a command, an exec or a builtin, or"
            + " leave the work to other evaluators with --kafka and --workers 0.");
  }
}
