package dev.sluice.monitor.http;

import dev.sluice.monitor.Sha256;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps out other machines without the token, and web pages of other origins. */
final class Guard {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

  private final byte @Nullable [] tokenDigest;

  Guard(@Nullable String token) {
    tokenDigest = token == null ? null : Sha256.of(token);
  }

  /** Throws {@link HttpError} unless the request may pass. */
  void check(HttpHeaders headers) {
    String host = headers.get(HttpHeaderNames.HOST, "");
    // A page whose own name resolves to 127.0.0.1 passes the origin check, but has no token.
    if (tokenDigest == null && !LOOPBACK.matcher(host).matches()) {
      throw new HttpError(403, "without a token, this server answers only as localhost");
    }
    String origin = headers.get(HttpHeaderNames.ORIGIN);
    if (origin != null
        && !origin.equalsIgnoreCase("http://" + host)
        && !origin.equalsIgnoreCase("https://" + host)) {
      throw new HttpError(403, "pages of another origin may not use this server");
    }
    // Comparing digests takes the same time whatever the token's content and length.
    if (tokenDigest != null && !MessageDigest.isEqual(tokenDigest, Sha256.of(presented(headers)))) {
      throw new HttpError(401, "this server needs its token, as a bearer token or as the password");
    }
  }

  /** Programs send a bearer token. A browser asks for a password, which goes with any user name. */
  private static String presented(HttpHeaders headers) {
    String[] parts = headers.get(HttpHeaderNames.AUTHORIZATION, "").split(" +", 2);
    if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
      return parts[1];
    }
    if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
      try {
        String pair = new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8);
        return pair.substring(pair.indexOf(':') + 1);
      } catch (IllegalArgumentException notBase64) {
        return "";
      }
    }
    return "";
  }
}
