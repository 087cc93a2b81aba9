package org.tarn.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The credentials for a URL. They go to its origin alone: the same scheme, host and port. */
final class HttpCredentials {
  /** Holds a bearer token, or blank-separated entries {@code ORIGIN=TOKEN}. */
  static final String VARIABLE = "TARN_HTTP_TOKEN";

  private static final Pattern BOUND = Pattern.compile("(?i)https?://[^=]+=.+");
  private static final Pattern LOOPBACK =
      Pattern.compile("http://(localhost|127(\\.\\d{1,3}){3}|\\[::1]):\\d+");

  private final String origin;
  private final @Nullable String header;

  /** Takes the URL's own user and password if it has them, and else a token. */
  HttpCredentials(URI url, @Nullable String tokens) {
    origin = origin(url.getScheme(), url.getRawAuthority());
    String authority = String.valueOf(url.getRawAuthority());
    int userEnd = authority.lastIndexOf('@');
    header = userEnd > 0 ? basic(authority.substring(0, userEnd)) : bearer(origin, tokens);
  }

  /** Returns the Authorization header for a request, or null if it gets none. */
  @Nullable String headerFor(URI place) {
    return origin(place).equals(origin) ? header : null;
  }

  static String origin(URI place) {
    return origin(place.getScheme(), place.getRawAuthority());
  }

  // URI finds no host in a name with an underscore, so this goes by the authority.
  private static String origin(String scheme, @Nullable String authority) {
    String host = String.valueOf(authority).replaceFirst(".*@", "").replaceFirst(":$", "");
    String port = host.matches(".*:\\d+") ? "" : scheme.equalsIgnoreCase("https") ? ":443" : ":80";
    return (scheme + "://" + host + port).toLowerCase(Locale.ROOT);
  }

  private static String basic(String user) {
    String pair = URLDecoder.decode(user.replace("+", "%2B"), UTF_8);
    byte[] bytes = (user.contains(":") ? pair : pair + ":").getBytes(UTF_8);
    return "Basic " + Base64.getEncoder().encodeToString(bytes);
  }

  private static @Nullable String bearer(String origin, @Nullable String tokens) {
    String unbound = null;
    for (String entry : (tokens == null ? "" : tokens).split("\\s+", -1)) {
      if (BOUND.matcher(entry).matches()) {
        String[] parts = entry.split("://|/?=", 3);
        if (origin(parts[0], parts[1]).equals(origin)) {
          return "Bearer " + parts[2];
        }
      } else if (!entry.isEmpty() && !entry.contains("://")) {
        unbound = "Bearer " + entry;
      }
    }
    // A token crosses a network in the clear only if it is bound to such an origin.
    return origin.startsWith("https:") || LOOPBACK.matcher(origin).matches() ? unbound : null;
  }
}
