package org.tarn.io;

import java.net.HttpURLConnection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads how long a server wants to be left alone. */
final class HttpWaits {
  /** A reset above this many seconds is a date, counted from 1970. */
  private static final long EPOCH_SECONDS = 1_000_000_000;

  /** Each policy of the current draft is {@code "name";r=0;t=60}. */
  private static final Pattern LEFT = Pattern.compile(";\\s*r=(\\d{1,15})");

  private static final Pattern WINDOW = Pattern.compile(";\\s*t=(\\d{1,15})");

  /** An earlier draft has {@code limit=100, remaining=0, reset=60}. */
  private static final Pattern REMAINING = Pattern.compile("\\bremaining=(\\d{1,15})");

  private static final Pattern RESET = Pattern.compile("\\breset=(\\d{1,15})");
  private static final Pattern WHOLE = Pattern.compile("^\\s*(\\d{1,15})(\\.\\d*)?\\s*$");

  private HttpWaits() {}

  /** Returns the pause, in milliseconds, that a refusal asks for; 0 if it names none. */
  static long afterRefusal(HttpURLConnection answer) {
    long seconds = number(WHOLE, answer.getHeaderField("Retry-After"));
    if (seconds >= 0) {
      return 1000 * seconds;
    }
    long date = answer.getHeaderFieldDate("Retry-After", -1);
    return date >= 0 ? Math.max(0, date - now(answer)) : untilQuotaReturns(answer);
  }

  /** Returns the milliseconds until every quota that is used up returns; 0 if none is. */
  static long untilQuotaReturns(HttpURLConnection answer) {
    long seconds = 0;
    for (Map.Entry<String, List<String>> header : answer.getHeaderFields().entrySet()) {
      if ("RateLimit".equalsIgnoreCase(header.getKey())) {
        String all = String.join(",", header.getValue());
        for (String policy : all.split(",", -1)) {
          seconds = Math.max(seconds, number(LEFT, policy) == 0 ? number(WINDOW, policy) : 0);
        }
        seconds = Math.max(seconds, number(REMAINING, all) == 0 ? number(RESET, all) : 0);
      }
    }
    for (String prefix : List.of("RateLimit-", "X-RateLimit-")) {
      if (number(WHOLE, answer.getHeaderField(prefix + "Remaining")) == 0) {
        long reset = number(WHOLE, answer.getHeaderField(prefix + "Reset"));
        seconds = Math.max(seconds, reset > EPOCH_SECONDS ? reset - now(answer) / 1000 : reset);
      }
    }
    return 1000 * seconds;
  }

  /** The server's dates are measured by its own clock, which may differ from this one. */
  private static long now(HttpURLConnection answer) {
    return answer.getHeaderFieldDate("Date", System.currentTimeMillis());
  }

  private static long number(Pattern pattern, @Nullable String text) {
    Matcher found = pattern.matcher(text == null ? "" : text);
    return found.find() ? Long.parseLong(found.group(1)) : -1;
  }
}
