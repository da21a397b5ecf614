package dev.sluice.evaluator;

import dev.sluice.common.BadInputException;
import dev.sluice.evaluator.process.Programs;
import dev.sluice.study.Outputs;
import dev.sluice.study.Parameter;
import dev.sluice.study.Params;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns a study's definition of its simulator into one {@link Simulator} for each worker. */
final class Simulators {
  private Simulators() {}

  /**
   * Finds what can be known to be wrong without running anything.
   *
   * @throws BadInputException if the simulator could not start
   */
  static IntFunction<Simulator> of(Study study, Path folder) {
    SimulatorSpec spec = study.simulator();
    Params start = new Params(study.fields(), study.startOfAll());
    RequiredOutputs required = new RequiredOutputs(new Outputs(study).requiredNames());
    try {
      if (spec.program() instanceof SimulatorSpec.Builtin builtin) {
        SimulatorFunction function = new BuiltinFunction(builtin, start.flat().length);
        return worker -> FunctionSimulator.ofNumbers(function);
      }
      if (spec.program() instanceof SimulatorSpec.Command command) {
        Programs.require(
            Placeholders.ofWorker(start, 0).fillKnown(command.command().get(0)),
            folder,
            spec.env());
        AtomicBoolean hintSettled = new AtomicBoolean();
        return worker ->
            new CommandSimulator(
                command.command(),
                required,
                WorkerSetting.of(spec, folder, worker),
                Placeholders.ofWorker(start, worker),
                hintSettled);
      }
      if (spec.program() instanceof SimulatorSpec.Exec exec) {
        String program = exec.exec().get(0);
        String template = program.startsWith("./") ? exec.files().get(program.substring(2)) : null;
        Programs.require(template == null ? program : "./" + template, folder, spec.env());
        CommandTemplate line = new CommandTemplate(exec.exec());
        Placeholders atStart = Placeholders.of(start, 1, 0);
        line.fill(atStart);
        List<FileTemplate> files = FileTemplate.readAll(exec.files(), folder);
        files.forEach(file -> file.fill(atStart));
        Pattern pattern = exec.pattern() == null ? null : PrintedValue.compile(exec.pattern());
        Map<String, Pattern> patterns = new HashMap<>();
        exec.patterns().forEach((name, text) -> patterns.put(name, PrintedValue.compile(text)));
        PrintedSample.Format format =
            new PrintedSample.Format(pattern, patterns, required, exec.measure() != null);
        return worker ->
            new ExecSimulator(
                exec,
                conditionalNames(study),
                line,
                files,
                format,
                WorkerSetting.of(spec, folder, worker));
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

  private static Set<String> conditionalNames(Study study) {
    return study.parameters().stream()
        .filter(each -> !each.when().isEmpty())
        .map(Parameter::name)
        .collect(Collectors.toSet());
  }
}
