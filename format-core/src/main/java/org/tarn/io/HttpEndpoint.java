package org.tarn.io;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Set;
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
  private static final Set<Integer> EXPIRED = Set.of(400, 401, 403, 404, 410);

  private final URI url;
  private final int timeoutMillis;
  private URI target;

  HttpEndpoint(URI url, int timeoutMillis) {
    if (!isHttp(url)) {
      throw new IllegalArgumentException(url + " is not an http or https URL with a host");
    }
    this.url = url;
    this.timeoutMillis = timeoutMillis;
    target = url;
  }

  /** Returns the URL without its user and query, which may hold secrets. */
  String name() {
    return url.getScheme()
        + "://"
        + url.getRawAuthority().replaceFirst(".*@", "")
        + url.getRawPath();
  }

  /** Asks for a range and returns the answer, unless that is a redirect or a passing failure. */
  HttpURLConnection get(String range) throws IOException {
    if (!target.equals(url)) {
      HttpURLConnection answer = follow(target, range);
      if (!EXPIRED.contains(answer.getResponseCode())) {
        return answer;
      }
      // Object stores redirect to signed URLs that expire; the first URL hands out a new one.
      answer.disconnect();
    }
    return follow(url, range);
  }

  static String status(HttpURLConnection answer) throws IOException {
    String reason = answer.getResponseMessage();
    return "the server answered " + answer.getResponseCode() + (reason == null ? "" : " " + reason);
  }

  private HttpURLConnection follow(URI start, String range) throws IOException {
    URI place = start;
    for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
      HttpURLConnection answer = connect(place, range);
      int status = answer.getResponseCode();
      if (!REDIRECT.contains(status) && !PASSING.contains(status)) {
        target = place;
        return answer;
      }
      try {
        if (PASSING.contains(status)) {
          throw new Busy(status(answer), 1000L * answer.getHeaderFieldInt("Retry-After", 0));
        }
        place = redirect(place, answer);
      } finally {
        answer.disconnect();
      }
    }
    throw new Refusal("the server redirects more than " + MAX_REDIRECTS + " times");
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
