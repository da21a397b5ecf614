package dev.sluice.study;

import dev.sluice.common.Json;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Decides whether an edited study may continue a recorded run. Every field of {@link Study} must
 * stay as it was, unless it is marked {@link MayChangeOnResume}.
 */
public final class StudyChanges {
  private StudyChanges() {}

  /** The keys whose change would alter the result. */
  public static List<String> between(Study recorded, Study given) {
    // The round trip gives a study made in code the number types of one that was read.
    Study read =
        StudyReader.parse(StudyWriter.toJson(given).getBytes(StandardCharsets.UTF_8), given.name());
    Set<String> changed = new LinkedHashSet<>();
    compare("", recorded, read, changed);
    if (!given.warmStart().continues(recorded.warmStart())) {
      changed.add("warmStart");
    }
    if (!given.budget().covers(recorded.budget())) {
      changed.add("budget (it can only grow)");
    }
    return List.copyOf(changed);
  }

  private static void compare(String block, Record before, Record after, Set<String> changed) {
    Map<String, Object> was = Json.components(before);
    Map<String, Object> is = Json.components(after);
    for (RecordComponent field : before.getClass().getRecordComponents()) {
      String name = field.getName();
      if (field.isAnnotationPresent(MayChangeOnResume.class)
          || Objects.equals(was.get(name), is.get(name))) {
        continue;
      }
      String key = block.isEmpty() ? name : block + "." + name;
      if (was.get(name) instanceof Record one
          && is.get(name) instanceof Record other
          && hasPartThatMayChange(field.getType())) {
        compare(key, one, other, changed);
      } else {
        // A sealed type is a choice between keys of its block, and has no key of its own.
        changed.add(field.getType().isSealed() && !block.isEmpty() ? block : key);
      }
    }
  }

  private static boolean hasPartThatMayChange(Class<?> type) {
    return type.isRecord()
        && Arrays.stream(type.getRecordComponents())
            .anyMatch(part -> part.isAnnotationPresent(MayChangeOnResume.class));
  }
}
