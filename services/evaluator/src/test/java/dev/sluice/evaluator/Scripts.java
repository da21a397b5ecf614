package dev.sluice.evaluator;

import dev.sluice.study.Budget;
import dev.sluice.study.Goal;
import dev.sluice.study.NumberParameter;
import dev.sluice.study.Output;
import dev.sluice.study.Range;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.SolverChoice;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.WarmStart;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Small simulators in Python and sh, in a folder of the test's. */
public final class Scripts {
  /** The interpreter itself, since a version manager's wrapper is slow to start. */
  private static final String PYTHON = findPython();

  private static final String PRELUDE =
      """
      import json, os, sys, time
      def reply(request, values):
          print(json.dumps({"id": request["id"], "values": values}), flush=True)
      def requests():
          return map(json.loads, sys.stdin)
      """;

  private Scripts() {}

  /** A command that runs this source, which may use {@code requests()} and {@code reply()}. */
  public static SimulatorSpec.Command command(String source) {
    return new SimulatorSpec.Command(List.of(PYTHON, "-ESc", PRELUDE + source));
  }

  /** A command whose {@code body} computes {@code value} from {@code x} and {@code seed}. */
  public static SimulatorSpec.Command function(String body) {
    return command(
        "def cost(x, seed):\n"
            + body.indent(4)
            + "for r in requests(): reply(r, [cost(r['params']['x'], s) for s in r['seeds']])");
  }

  /** An unchanged program, in which $1 is x and $2 is the seed. */
  public static SimulatorSpec.Exec exec(String script, String pattern) {
    return new SimulatorSpec.Exec(
        List.of("sh", "-c", script, "sh", "{x}", "{seed}"), pattern, Map.of());
  }

  /** A study of one parameter, x, from -5 to 5. */
  public static Study study(SimulatorSpec.Program program, Duration timeout, boolean isolate) {
    return study(new SimulatorSpec("sim", program, timeout, null, null, isolate));
  }

  public static Study study(SimulatorSpec simulator) {
    return study(simulator, List.of(), null);
  }

  /** A study of x from -5 to 5, from further lines of its file and the keys of its simulator. */
  public static Study read(String lines, String simulatorKeys) {
    String parameters = lines.contains("parameters:") ? "" : "parameters: {x: {min: -5, max: 5}}\n";
    String text =
        parameters
            + lines
            + "\nbudget: {evaluations: 100}\nsimulator: {name: sim, "
            + simulatorKeys.replace('\n', ' ')
            + "}";
    return StudyReader.parse(text.getBytes(StandardCharsets.UTF_8), "study");
  }

  /** Its outputs are late, from 0 to 1, and cost, the objective. */
  public static Study studyWithOutputs(SimulatorSpec.Program program) {
    return study(
        new SimulatorSpec("sim", program, null, null, null, false),
        List.of(new Output("late", new Range(0, 1)), new Output("cost", null)),
        "cost");
  }

  private static Study study(SimulatorSpec simulator, List<Output> outputs, String objective) {
    return new Study(
        "study",
        Goal.MINIMIZE,
        List.of(new NumberParameter("x", false, -5, 5, false, false, List.of(0.0), null)),
        List.of(),
        outputs,
        objective,
        List.of(),
        simulator,
        Budget.ofEvaluations(1000),
        SolverChoice.AUTO,
        1,
        8,
        false,
        WarmStart.NONE);
  }

  /** The process ids that a script has written to a file, one to a line. */
  static List<Long> pids(Path file) throws IOException {
    return Files.exists(file)
        ? Files.readAllLines(file).stream().map(Long::valueOf).toList()
        : List.of();
  }

  /** An orphan that has ended stays listed until init collects it, but has no command. */
  static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }

  private static String findPython() {
    try {
      Process python =
          new ProcessBuilder("python3", "-c", "import sys; print(sys.executable)").start();
      return new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
