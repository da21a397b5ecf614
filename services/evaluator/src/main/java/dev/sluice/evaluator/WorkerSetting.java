package dev.sluice.evaluator;

import dev.sluice.evaluator.process.Environment;
import dev.sluice.evaluator.process.Workspace;
import dev.sluice.study.SimulatorSpec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where and how one worker's programs run.
 *
 * @param worker counted from 0
 * @param attempts for a seed that crashes or times out
 * @param env as the study gives it, with its placeholders
 */
record WorkerSetting(
    int worker,
    Workspace workspace,
    @Nullable Duration timeout,
    int attempts,
    Map<String, String> env) {
  static WorkerSetting of(SimulatorSpec spec, Path folder, int worker) {
    return new WorkerSetting(
        worker,
        new Workspace(folder, spec.isolate()),
        spec.timeout(),
        Objects.requireNonNullElse(spec.attempts(), SimulatorSpec.DEFAULT_ATTEMPTS),
        spec.env());
  }

  Environment environment(Placeholders placeholders) {
    Map<String, String> variables = new LinkedHashMap<>(env);
    variables.replaceAll((name, value) -> placeholders.fillKnown(value));
    return new Environment(variables, worker);
  }
}
