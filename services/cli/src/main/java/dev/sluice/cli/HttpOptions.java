package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.monitor.http.Listener;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command serves HTTP. */
final class HttpOptions {
  private static final String TOKEN_VARIABLE = "SLUICE_TOKEN";

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "Serve HTTP, with /metrics, on this port; 0 takes any free one.")
  @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen here (default: 127.0.0.1). Any address but loopback needs a token.")
  @Nullable String host;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the token that HTTP clients must give (default: $$SLUICE_TOKEN).")
  @Nullable Path tokenFile;

  /** Listens even without {@code --port}. */
  HttpOptions orPort(int fallback) {
    if (port == null) {
      port = fallback;
    }
    return this;
  }

  Optional<Listener> listener() {
    if (port != null) {
      return Optional.of(Listener.of(host == null ? "127.0.0.1" : host, port, token(tokenFile)));
    }
    if (host != null || tokenFile != null) {
      throw new BadInputException("--host and --token-file have no effect without --port P");
    }
    return Optional.empty();
  }

  /** The token in this file, or else in the environment. No option holds it: ps would show it. */
  static @Nullable String token(@Nullable Path file) {
    if (file == null) {
      String token = System.getenv(TOKEN_VARIABLE);
      return token == null || token.isBlank() ? null : token.strip();
    }
    return OptionFile.read("--token-file", file).strip();
  }
}
