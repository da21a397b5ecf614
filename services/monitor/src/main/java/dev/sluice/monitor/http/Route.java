package dev.sluice.monitor.http;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One method on one path. The handler may block. It refuses by throwing {@link HttpError}, {@link
 * BadInputException} (400) or {@link FailureException} (503).
 *
 * @param path such as {@code /studies/{name}/stop}
 */
public record Route(String method, String path, Function<Call, Response> handler) {
  private static final String NAME = "{name}";

  /**
   * A request that has passed the guard.
   *
   * @param name what stood for {@code {name}} in the path, or empty
   */
  public record Call(String name, Map<String, List<String>> query, byte[] body) {
    /** Whether the query says {@code key=true}. */
    boolean flag(String key) {
      List<String> values = query.getOrDefault(key, List.of("false"));
      if (!values.equals(List.of("true")) && !values.equals(List.of("false"))) {
        throw new HttpError(400, key + " must be true or false");
      }
      return values.contains("true");
    }
  }

  /** The name in a path of this route's, which is empty if the route has none. */
  Optional<String> match(String requested) {
    String[] expected = path.split("/", -1);
    String[] given = requested.split("/", -1);
    if (expected.length != given.length) {
      return Optional.empty();
    }
    String name = "";
    for (int i = 0; i < expected.length; i++) {
      if (expected[i].equals(NAME) && !given[i].isEmpty()) {
        name = given[i];
      } else if (!expected[i].equals(given[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(name);
  }
}
