package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sluice} command. */
@Command(
    name = "sluice",
    description = "Finds the best parameters of a noisy simulator.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {"  sluice demo", "  sluice run study.yaml", "  sluice run --help"})
public final class Main implements Callable<Integer> {
  private static final List<String> COMMANDS =
      List.of(
          "demo",
          "run",
          "compare",
          "check",
          "report",
          "broker",
          "evaluator",
          "solver",
          "submit",
          "status",
          "stop",
          "solvers",
          "bench",
          "tune",
          "schema",
          "completion");

  @Spec CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      description = "Show Kafka's logs, the simulator's output and stack traces.")
  boolean verbose;

  private Main() {}

  public static void main(String[] args) {
    // JSON is UTF-8 whatever the locale, and so is everything else that Sluice prints.
    System.setOut(
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
    System.setErr(
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
    boolean verbose = List.of(args).contains("--verbose") || List.of(args).contains("-v");
    Logging.configure(verbose);
    // Building every command's model would take longer than a small study.
    List<String> needed = args.length > 0 && standsAlone(args[0]) ? List.of(args[0]) : COMMANDS;
    try {
      System.exit(commandLine(needed, verbose).execute(args));
    } catch (OutOfMemoryError e) {
      System.err.println(
          "sluice: out of memory with a heap of %d MiB. Lower the study's parallelism, or set JAVA_OPTS=-Xmx..."
              .formatted(Runtime.getRuntime().maxMemory() >> 20));
      System.exit(ExitStatus.FAILED);
    }
  }

  private static boolean standsAlone(String name) {
    return name.equals(ChildCommand.NAME)
        || (COMMANDS.contains(name) && !name.equals("completion"));
  }

  /** The whole command line, as its help and its completion show it. */
  static CommandLine commandLine() {
    return commandLine(COMMANDS, false);
  }

  private static CommandLine commandLine(List<String> commands, boolean verbose) {
    CommandLine line = new CommandLine(new Main());
    commands.forEach(name -> line.addSubcommand(command(name)));
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
        .setParameterExceptionHandler((problem, unused) -> explainUsage(problem))
        .setExecutionExceptionHandler(
            (problem, command, unused) -> explain(problem, command.getErr(), verbose));
  }

  /** A switch loads only the class that is asked for. */
  private static Class<?> command(String name) {
    return switch (name) {
      case "demo" -> DemoCommand.class;
      case "run" -> RunCommand.class;
      case "compare" -> CompareCommand.class;
      case "check" -> CheckCommand.class;
      case "report" -> ReportCommand.class;
      case "broker" -> BrokerCommand.class;
      case "evaluator" -> EvaluatorCommand.class;
      case "solver" -> SolverCommand.class;
      case "submit" -> SubmitCommand.class;
      case "status" -> StatusCommand.class;
      case "stop" -> StopCommand.class;
      case "solvers" -> SolversCommand.class;
      case "bench" -> BenchCommand.class;
      case "tune" -> TuneCommand.class;
      case "schema" -> SchemaCommand.class;
      case "completion" -> CompletionCommand.class;
      case ChildCommand.NAME -> ChildCommand.class;
      default -> throw new IllegalArgumentException(name);
    };
  }

  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return ExitStatus.BAD_INPUT;
  }

  private static int explainUsage(ParameterException problem) {
    PrintWriter err = problem.getCommandLine().getErr();
    err.println("sluice: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int explain(Exception problem, PrintWriter err, boolean verbose) {
    if (Lifetime.isSignalled()) {
      return ExitStatus.INTERRUPTED;
    }
    boolean expected = problem instanceof BadInputException || problem instanceof FailureException;
    err.println(
        "sluice: "
            + (expected
                ? problem.getMessage()
                : "unexpected error (--verbose shows where): " + problem));
    if (verbose) {
      problem.printStackTrace(err);
    }
    return problem instanceof BadInputException ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "sluice "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
