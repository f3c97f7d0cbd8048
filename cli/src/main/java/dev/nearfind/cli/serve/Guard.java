package dev.nearfind.cli.serve;

import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may ask: keeps out other web sites, and whoever lacks the token. */
final class Guard {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)])(:\\d+)?");
  private static final String SCHEME = "Bearer ";

  private final boolean loopback;
  private final byte @Nullable [] tokenDigest;

  /** Makes the guard of an address, or throws {@link IllegalArgumentException} if it is unsafe. */
  Guard(InetAddress address, @Nullable String token) {
    loopback = address.isLoopbackAddress();
    if (token == null && !loopback) {
      throw new IllegalArgumentException(
          address.getHostAddress()
              + " is not a loopback address, so it needs a token: set NEARFIND_TOKEN or give"
              + " --token-file");
    }
    if (token != null && !token.matches("[!-~]{1,1024}")) {
      throw new IllegalArgumentException(
          "the token must be 1 to 1,024 printable ASCII characters, with no space");
    }
    tokenDigest = token == null ? null : Digests.of(token);
  }

  /**
   * Refuses what a page of another site sends. Such a page can point a name of its own at loopback,
   * and then only the Host gives it away. Elsewhere the server has names that it cannot know, and
   * relies on the token.
   */
  void checkSite(@Nullable String host, @Nullable String origin) {
    if (host == null || (loopback && !LOOPBACK.matcher(host).matches())) {
      throw new ApiException(
          ApiException.Code.FORBIDDEN, "the Host header must name this server, such as localhost");
    }
    if (origin != null
        && !origin.equalsIgnoreCase("http://" + host)
        && !origin.equalsIgnoreCase("https://" + host)) {
      throw new ApiException(
          ApiException.Code.FORBIDDEN,
          "requests from " + ApiException.quote(origin) + " are not allowed");
    }
  }

  void checkToken(@Nullable String authorization) {
    if (tokenDigest == null) {
      return;
    }
    if (authorization == null
        || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      throw new ApiException(
          ApiException.Code.UNAUTHORIZED,
          "this server needs the header 'Authorization: Bearer TOKEN'");
    }
    // Digests have one length, so the time taken does not tell the token's length either.
    byte[] given = Digests.of(authorization.substring(SCHEME.length()).strip());
    if (!MessageDigest.isEqual(tokenDigest, given)) {
      throw new ApiException(ApiException.Code.UNAUTHORIZED, "the token is wrong");
    }
  }
}
