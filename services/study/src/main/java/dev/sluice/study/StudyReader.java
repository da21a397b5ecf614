package dev.sluice.study;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FileFaults;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a study from YAML or JSON. Every method throws one {@link BadInputException} that lists all
 * the faults, each as {@code file:line: field: what is wrong; the fix}.
 */
public final class StudyReader {
  static final List<String> KEYS =
      List.of(
          "name",
          "goal",
          "parameters",
          "candidates",
          "outputs",
          "objective",
          "objectives",
          "constraints",
          "simulator",
          "budget",
          "solver",
          "seed",
          "parallelism",
          "commonSeeds",
          "warmStart",
          "$schema");
  static final List<String> BUDGET_KEYS =
      List.of("evaluations", "time", "measurement", "target", "tolerance");

  private static final Parameter STAND_IN =
      new NumberParameter("x", false, 0, 1, false, false, List.of(0.5), null);
  private static final String SEVERAL_OBJECTIVES =
      "for several objectives, write " + ObjectivesReader.EXAMPLE;

  private StudyReader() {}

  public static Study read(Path file) {
    return read(file, StudyCheck.NONE);
  }

  public static Study read(Path file, StudyCheck check) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(
          file + ": this is a folder; name the study file, such as " + file.resolve("study.yaml"));
    }
    try (InputStream in = Files.newInputStream(file)) {
      Study study = parse(in.readNBytes(StudyLimits.BYTES + 1), file.toString(), check);
      return study.withWarmStart(
          study.warmStart().in(Objects.requireNonNull(file.toAbsolutePath().getParent())));
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": there is no such file", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read it: " + FileFaults.reason(e), e);
    }
  }

  public static Study parse(byte[] text, String sourceName) {
    return parse(text, sourceName, StudyCheck.NONE);
  }

  /** The source's name starts each message, and names a study that has no {@code name}. */
  public static Study parse(byte[] text, String sourceName, StudyCheck check) {
    StudyFaults faults = new StudyFaults(sourceName);
    Node tree = YamlTree.parse(text, faults);
    if (!(tree instanceof Node.Mapping)) {
      throw faults.fatal(
          tree.line(), "not a study; it needs the keys parameters:, simulator: and budget:");
    }
    Field root = Field.root(tree, faults);
    Study study = study(root, Names.ofFile(sourceName));
    Set<String> faulty = faults.sections();
    for (StudyCheck.Fault fault : check.faults(study)) {
      if (holdsDespite(faulty, fault)) {
        locate(root, fault);
      }
    }
    faults.throwIfAny();
    return study;
  }

  /** Reads a budget alone, such as {@code {"evaluations": 20000}}. */
  public static Budget parseBudget(byte[] text) {
    StudyFaults faults = new StudyFaults("budget");
    Budget budget = budget(Field.root(YamlTree.parse(text, faults), faults));
    faults.throwIfAny();
    return budget;
  }

  private static Study study(Field root, String defaultName) {
    root.allowOnly(KEYS, StudyReader::refusal);
    String name = Names.read(root.get("name"), defaultName);
    Field block = CandidateParameters.of(root);
    List<Parameter> declared = ParameterReader.read(block);
    // Candidates cannot be judged against parameters that have faults of their own.
    boolean whole = !declared.isEmpty() && declared.size() == block.keys().size();
    List<CandidatePoint> candidates =
        whole ? CandidateReader.read(root.get("candidates"), declared) : List.of();
    List<Parameter> parameters = CandidateReader.startingAt(candidates, declared);
    Long seed = root.get("seed").whole(Long.MIN_VALUE, Long.MAX_VALUE);
    Long parallelism = root.get("parallelism").whole(1, StudyLimits.PARALLELISM);
    List<Output> outputs = OutputReader.outputs(root);
    Optional<Output> first = ObjectivesReader.first(root, outputs);
    List<Constraint> constraints =
        ConstraintReader.read(root.get("constraints"), parameters, outputs);
    parameters = FeasibleStart.apply(root, parameters, constraints);
    Study study =
        new Study(
            name,
            first.map(Output::goal).orElseGet(() -> goal(root.get("goal"))),
            parameters.isEmpty() ? List.of(STAND_IN) : parameters,
            candidates,
            outputs,
            first
                .map(Output::name)
                .orElseGet(() -> OutputReader.objective(root.get("objective"), outputs)),
            constraints,
            SimulatorReader.read(root.get("simulator"), name),
            budget(root.get("budget")),
            solver(root.get("solver")),
            requireNonNullElse(seed, Study.DEFAULT_SEED),
            parallelism == null ? Study.DEFAULT_PARALLELISM : parallelism.intValue(),
            root.get("commonSeeds").flag(),
            WarmStart.NONE);
    CandidateReader.check(root, study);
    OutputReader.checkSimulator(root, study);
    ParameterReader.checkSimulator(root, study);
    return study.withWarmStart(WarmStartFormat.read(root.get("warmStart"), study));
  }

  private static @Nullable String refusal(String key) {
    return switch (key.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "subjectto", "limits" -> "unknown key; did you mean 'constraints'?";
      case "goals", "directions" -> SEVERAL_OBJECTIVES;
      case "initialpoints", "history", "trials", "from" -> "unknown key; did you mean 'warmStart'?";
      case "metrics", "metric", "results" -> "unknown key; did you mean 'outputs'?";
      case "direction" -> "unknown key; did you mean 'goal'?";
      case "algorithm", "optimizer", "method" -> "unknown key; did you mean 'solver'?";
      case "workers" -> "unknown key; write parallelism here, and give --workers to the command";
      case "evaluations", "time", "measurement", "target", "tolerance" ->
          "belongs under budget; indent it";
      case "command",
          "exec",
          "patterns",
          "builtin",
          "timeout",
          "range",
          "failurevalue",
          "env",
          "files",
          "resultfile",
          "measure",
          "successcodes",
          "attempts",
          "isolate" ->
          "belongs under simulator; indent it";
      default -> null;
    };
  }

  static Goal goal(Field field) {
    if (field.isList()) {
      field.fault(SEVERAL_OBJECTIVES);
      return Goal.MINIMIZE;
    }
    return field.choice(
            "minimize or maximize",
            List.of("maximize", "maximise", "max"),
            List.of("minimize", "minimise", "min"))
        ? Goal.MAXIMIZE
        : Goal.MINIMIZE;
  }

  private static Budget budget(Field block) {
    int before = block.faults().count();
    block.allowOnly(BUDGET_KEYS, key -> null);
    Long evaluations = block.get("evaluations").whole(Budget.SMALLEST, StudyLimits.EVALUATIONS);
    Duration time = block.get("time").duration();
    if (evaluations != null || time != null) {
      Long measurement =
          block
              .get("measurement")
              .whole(
                  Budget.SMALLEST,
                  Math.min(
                      StudyLimits.MEASUREMENT, requireNonNullElse(evaluations, Long.MAX_VALUE)));
      Double tolerance = block.get("tolerance").number();
      if (tolerance != null && tolerance <= 0) {
        block.get("tolerance").expected("a number above 0");
      }
      return new Budget(evaluations, time, measurement, block.get("target").number(), tolerance);
    }
    if (!block.isBlock()) {
      block.expected("{evaluations: 1000}, {time: 10m} or both");
    } else if (block.faults().count() == before) {
      block.fault("give evaluations, time or both");
    }
    return Budget.ofEvaluations(StudyLimits.EVALUATIONS);
  }

  private static SolverChoice solver(Field field) {
    Field name = field.isBlock() ? field.get("name") : field;
    Map<String, Object> options = OptionReader.read(field);
    options.remove("name");
    String given = requireNonNullElse(name.text("a solver's name"), SolverChoice.AUTO.name());
    return new SolverChoice(given.strip().toLowerCase(Locale.ROOT), options);
  }

  /** A check's fault about a whole section may stem from a stand-in in another. */
  private static boolean holdsDespite(Set<String> faulty, StudyCheck.Fault fault) {
    return faulty.isEmpty() || (fault.path().size() > 1 && !faulty.contains(fault.path().get(0)));
  }

  private static void locate(Field root, StudyCheck.Fault fault) {
    Field field = root;
    String word = "";
    for (String key : fault.path()) {
      // A solver may be given by its name alone, with no block around it.
      if (field.isBlock() || field.isList() || !key.equals("name")) {
        field =
            field.items().stream()
                .filter(item -> item.path().get(item.path().size() - 1).equals(key))
                .findFirst()
                .orElse(field.get(key));
      }
      word = key;
    }
    String suggestion = Words.suggestion(field.raw(), fault.alternatives());
    if (suggestion.isEmpty()) {
      suggestion = Words.suggestion(word, fault.alternatives());
    }
    field.fault(Words.escape(fault.message(), "\\p{C}") + suggestion);
  }
}
