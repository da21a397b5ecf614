package dev.sluice.monitor.http;

import dev.sluice.common.BadInputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** Where a server listens, and the token that it asks for. Only loopback goes without one. */
public final class Listener {
  private static final int SHORTEST_TOKEN = 16;

  final InetAddress address;
  final int port;
  final @Nullable String token;

  private Listener(InetAddress address, int port, @Nullable String token) {
    this.address = address;
    this.port = port;
    this.token = token;
  }

  /** Port 0 takes any free port. */
  public static Listener of(String host, int port, @Nullable String token) {
    if (port < 0 || port > 65_535) {
      throw new BadInputException("the port must lie between 0 and 65535, and is " + port);
    }
    InetAddress address = resolve(host);
    if (token == null && !address.isLoopbackAddress()) {
      throw new BadInputException(
          "other machines can reach "
              + host
              + ", so it needs a token: set SLUICE_TOKEN or give --token-file");
    }
    if (token != null && (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+"))) {
      throw new BadInputException(
          "the token must have at least "
              + SHORTEST_TOKEN
              + " ASCII characters and no spaces; `openssl rand -hex 16` makes one");
    }
    return new Listener(address, port, token);
  }

  private static InetAddress resolve(String host) {
    try {
      return InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException e) {
      throw new BadInputException("cannot listen on '" + host + "': no such address", e);
    }
  }
}
