package org.tarn.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;

/**
 * How long a server is waited for, and how often it is asked.
 *
 * @param firstPauseMillis the pause after the first failure, which doubles with each further one
 * @param notices told, in a sentence, of each long wait before it starts
 */
record HttpRetries(
    int attempts, int firstPauseMillis, int timeoutMillis, Consumer<String> notices, Sleep sleep) {
  private static final long LONG_PAUSE_MILLIS = 5_000;
  private static final long MAX_PAUSE_MILLIS = 3_600_000;

  interface Request<T> {
    T send() throws IOException;
  }

  interface Sleep {
    void sleep(long millis) throws InterruptedException;
  }

  /** An answer that asking again would not change. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String problem) {
      super(problem);
    }
  }

  /** An answer that says to come back later. */
  static final class Busy extends IOException {
    private static final long serialVersionUID = 1;

    final long pauseMillis;

    Busy(String problem, long pauseMillis) {
      super(problem);
      this.pauseMillis = pauseMillis;
    }
  }

  static HttpRetries usual(Consumer<String> notices) {
    return new HttpRetries(5, 200, 30_000, notices, Thread::sleep);
  }

  /** Sends a request until it succeeds. An error starts with the subject. */
  <T> T run(String subject, Request<T> request) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return request.send();
      } catch (UnknownHostException e) {
        throw new IOException(subject + ": the host is not known", e);
      } catch (Refusal e) {
        throw new IOException(subject + ": " + e.getMessage(), e);
      } catch (IOException e) {
        String cause = Objects.requireNonNullElse(e.getMessage(), "the connection failed");
        if (e instanceof SSLHandshakeException && !wasDropped(e)) {
          throw new IOException(subject + ": no secure connection: " + cause, e);
        }
        if (attempt == attempts) {
          throw new IOException(subject + ": gave up after " + attempts + " attempts: " + cause, e);
        }
        long asked = e instanceof Busy busy ? busy.pauseMillis : 0;
        pause(subject + ": " + cause, Math.max(asked, (long) firstPauseMillis << (attempt - 1)));
      }
    }
  }

  /** Java reports a connection that ends in the handshake as it does a bad certificate. */
  private static boolean wasDropped(IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof EOFException
          || cause instanceof SocketException
          || cause instanceof SocketTimeoutException
          || String.valueOf(cause.getMessage()).contains("terminated the handshake")) {
        return true;
      }
    }
    return false;
  }

  private void pause(String reason, long millis) throws IOException {
    long seconds = (millis + 999) / 1000;
    if (millis > MAX_PAUSE_MILLIS) {
      throw new IOException(
          reason + "; it asks for a wait of " + seconds / 60 + " minutes, so try again later");
    }
    if (millis >= LONG_PAUSE_MILLIS) {
      notices.accept(reason + "; waiting " + seconds + " s, as it asks");
    }
    try {
      sleep.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(reason + "; interrupted");
    }
  }
}
