package dev.sluice.cli;

import static org.awaitility.Awaitility.await;

import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** The Python example in a folder of its own, slowed down and made to count its evaluations. */
record PythonStudy(Path folder) {
  static final Path EXAMPLE = SluiceProcess.ROOT.resolve("examples/python-minimal");
  static final String FILE = "study.yaml";

  static PythonStudy in(Path folder, double secondsEach) throws IOException {
    Files.copy(EXAMPLE.resolve(FILE), folder.resolve(FILE));
    Files.copy(EXAMPLE.resolve("simulator.py"), folder.resolve("example.py"));
    Files.writeString(
        folder.resolve("simulator.py"),
        """
        import json, sys, time
        from example import cost
        with open("tally", "ab", buffering=0) as tally:
            for line in sys.stdin:
                request, values = json.loads(line), []
                for seed in request["seeds"]:
                    time.sleep(%s)
                    tally.write(b".")
                    values.append(cost(request["params"], seed))
                print(json.dumps({"id": request["id"], "values": values}), flush=True)
        """
            .formatted(secondsEach));
    return new PythonStudy(folder);
  }

  /** The unchanged example's answer, with one worker. */
  static Result expected(Path scratch) {
    return SluiceProcess.run(
            scratch,
            "run",
            EXAMPLE.resolve(FILE),
            "--json",
            "--workers",
            1,
            "--out",
            scratch.resolve("expected"))
        .result();
  }

  long evaluations() {
    return folder.resolve("tally").toFile().length();
  }

  void awaitEvaluations(long count) {
    await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(SluiceProcess.PATIENCE)
        .until(() -> evaluations() >= count);
  }
}
