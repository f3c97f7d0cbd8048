package dev.nearfind.cli.serve.http;

import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Refuses cross-site requests, and requests that lack the token if there is one. */
public final class AccessControl {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)])(:\\d+)?");
  private static final String SCHEME = "Bearer ";

  private final boolean loopback;
  private final byte @Nullable [] tokenDigest;

  /** Throws {@link IllegalArgumentException} if the address needs a token and has no valid one. */
  public AccessControl(InetAddress address, @Nullable String token) {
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
    tokenDigest = token == null ? null : Sha256.of(token);
  }

  /**
   * Refuses requests from another site's page. With DNS rebinding, such a page points its own host
   * name at loopback, which only the Host header reveals. On other addresses the server cannot know
   * its host names, so it relies on the token.
   */
  public void checkSite(@Nullable String host, @Nullable String origin) {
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
    // Digests are compared, in constant time, so that timing does not reveal the token's length.
    byte[] given = Sha256.of(authorization.substring(SCHEME.length()).strip());
    if (!MessageDigest.isEqual(tokenDigest, given)) {
      throw new ApiException(ApiException.Code.UNAUTHORIZED, "the token is wrong");
    }
  }
}
