package org.tarn.io;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.io.HttpRetries.Busy;
import org.tarn.io.HttpRetries.Refusal;

/**
 * A URL and the place to which it redirects. It uses HttpURLConnection, which starts much faster
 * than HttpClient, runs no threads, and has a timeout that covers the body.
 */
final class HttpEndpoint {
  private static final int MAX_REDIRECTS = 10;
  private static final Set<Integer> REDIRECT = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);

  private final URI url;
  private final int timeoutMillis;
  private final HttpCredentials credentials;

  /** When, by {@link System#nanoTime}, an origin's quota of requests returns. */
  private final Map<String, Long> quotaReturns = new HashMap<>();

  private URI target;

  HttpEndpoint(URI url, int timeoutMillis, @Nullable String tokens) {
    this.url = url;
    if (!isHttp(url)) {
      throw new IllegalArgumentException(name() + " is not an http or https URL with a host");
    }
    this.timeoutMillis = timeoutMillis;
    credentials = new HttpCredentials(url, tokens);
    target = url;
  }

  /** Returns the URL without its user and query, which may hold secrets. */
  String name() {
    return url.toString().replaceFirst("[?#].*", "").replaceFirst("//[^/]*@", "//");
  }

  /** Asks for a range and returns the answer, unless that is a redirect or a passing failure. */
  HttpURLConnection get(String range) throws IOException {
    URI remembered = target;
    forgetTarget();
    if (!remembered.equals(url)) {
      // Signed URLs expire and mirrors go away; the first URL hands out another.
      try {
        HttpURLConnection answer = follow(remembered, range);
        if (answer.getResponseCode() == HttpURLConnection.HTTP_PARTIAL) {
          return answer;
        }
        answer.disconnect();
      } catch (IOException e) {
        if (e instanceof Busy busy && busy.pauseMillis > 0) {
          throw e;
        }
      }
    }
    return follow(url, range);
  }

  /** Sends the next request to the first URL. */
  void forgetTarget() {
    target = url;
  }

  static String status(HttpURLConnection answer) throws IOException {
    String reason = answer.getResponseMessage();
    return "the server answered "
        + answer.getResponseCode()
        + (reason == null ? "" : " " + reason)
        + (answer.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED
            ? "; it needs a valid USER:PASSWORD@ in the URL, or a token in "
                + HttpCredentials.VARIABLE
            : "");
  }

  private HttpURLConnection follow(URI start, String range) throws IOException {
    URI place = start;
    for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
      String origin = HttpCredentials.origin(place);
      respectQuota(origin);
      HttpURLConnection answer = connect(place, range);
      int status = answer.getResponseCode();
      if (PASSING.contains(status)) {
        Busy busy = new Busy(status(answer), HttpWaits.afterRefusal(answer));
        answer.disconnect();
        throw busy;
      }
      if (!REDIRECT.contains(status)) {
        long wait = HttpWaits.untilQuotaReturns(answer);
        if (wait > 0) {
          quotaReturns.put(origin, System.nanoTime() + Math.min(wait, 1L << 40) * 1_000_000);
        }
        target = place;
        return answer;
      }
      try {
        place = redirect(place, answer);
      } finally {
        answer.disconnect();
      }
    }
    throw new Refusal("the server redirects more than " + MAX_REDIRECTS + " times");
  }

  private void respectQuota(String origin) throws Busy {
    Long end = quotaReturns.remove(origin);
    long millis = end == null ? 0 : (end - System.nanoTime()) / 1_000_000;
    if (millis > 0) {
      throw new Busy("the server's limit on requests is reached", millis);
    }
  }

  private HttpURLConnection connect(URI place, String range) throws IOException {
    HttpURLConnection request =
        (HttpURLConnection) URI.create(place.toASCIIString()).toURL().openConnection();
    request.setInstanceFollowRedirects(false);
    request.setConnectTimeout(timeoutMillis);
    request.setReadTimeout(timeoutMillis);
    request.setRequestProperty("Range", "bytes=" + range);
    request.setRequestProperty("Accept", "*/*");
    request.setRequestProperty("Accept-Encoding", "identity");
    request.setRequestProperty("User-Agent", "tarn");
    String authorization = credentials.headerFor(place);
    if (authorization != null) {
      request.setRequestProperty("Authorization", authorization);
    }
    return request;
  }

  private static URI redirect(URI from, HttpURLConnection answer) throws IOException {
    String location = answer.getHeaderField("Location");
    if (location == null) {
      throw new Refusal(status(answer) + " without saying where the file is");
    }
    try {
      URI to = from.resolve(new URI(location.replace(" ", "%20")));
      if (isHttp(to) && (isSecure(to) || !isSecure(from))) {
        return to;
      }
    } catch (URISyntaxException e) {
      throw new Refusal("the server redirects to a malformed URL: " + e.getReason());
    }
    throw new Refusal(
        "the server redirects to a URL that is not "
            + (isSecure(from) ? "https" : "http or https"));
  }

  private static boolean isHttp(URI place) {
    return ("http".equalsIgnoreCase(place.getScheme()) || isSecure(place))
        && place.getRawAuthority() != null
        && place.getPort() <= 0xFFFF;
  }

  private static boolean isSecure(URI place) {
    return "https".equalsIgnoreCase(place.getScheme());
  }
}
