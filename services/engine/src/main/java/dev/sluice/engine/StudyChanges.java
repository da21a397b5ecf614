package dev.sluice.engine;

import dev.sluice.protocol.study.Study;
import dev.sluice.protocol.study.StudyReader;
import dev.sluice.protocol.study.StudyWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides whether an edited study may continue a recorded run. */
final class StudyChanges {
  private StudyChanges() {}

  /** The keys whose change would alter the result. Names, the timeout and isolation may change. */
  static List<String> between(Study recorded, Study given) {
    Map<String, Function<Study, @Nullable Object>> parts = new LinkedHashMap<>();
    parts.put("goal", Study::goal);
    parts.put("parameters", Study::parameters);
    parts.put(
        "simulator",
        study ->
            study.simulator().fingerprint() == null
                ? study.simulator().name()
                : study.simulator().fingerprint());
    parts.put("simulator.range", study -> study.simulator().range());
    parts.put("simulator.failureValue", study -> study.simulator().failureValue());
    parts.put("solver", Study::solver);
    parts.put("seed", Study::seed);
    parts.put("parallelism", Study::parallelism);
    parts.put("commonSeeds", Study::commonSeeds);
    // The round trip gives a study made in code the number types of one that was read.
    Study read =
        StudyReader.parse(StudyWriter.toJson(given).getBytes(StandardCharsets.UTF_8), given.name());
    List<String> changed = new ArrayList<>();
    parts.forEach(
        (key, part) -> {
          if (!Objects.equals(part.apply(recorded), part.apply(read))) {
            changed.add(key);
          }
        });
    if (!given.budget().covers(recorded.budget())) {
      changed.add("budget (it can only grow)");
    }
    return changed;
  }
}
