package org.tarn.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.UnknownHostException;
import java.util.Objects;
import javax.net.ssl.SSLHandshakeException;

/**
 * How long a server is waited for, and how often it is asked.
 *
 * @param firstPauseMillis the pause after the first failure, which doubles with each further one
 */
record HttpRetries(int attempts, int firstPauseMillis, int timeoutMillis) {
  static final HttpRetries DEFAULT = new HttpRetries(5, 200, 30_000);

  private static final long MAX_PAUSE_MILLIS = 30_000;

  interface Request<T> {
    T send() throws IOException;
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

    private final long pauseMillis;

    Busy(String problem, long pauseMillis) {
      super(problem);
      this.pauseMillis = pauseMillis;
    }
  }

  /** Sends a request until it succeeds. An error starts with the subject. */
  <T> T run(String subject, Request<T> request) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return request.send();
      } catch (UnknownHostException e) {
        throw new IOException(subject + ": the host is not known", e);
      } catch (SSLHandshakeException e) {
        throw new IOException(subject + ": no secure connection: " + e.getMessage(), e);
      } catch (Refusal e) {
        throw new IOException(subject + ": " + e.getMessage(), e);
      } catch (IOException e) {
        if (attempt == attempts) {
          String cause = Objects.requireNonNullElse(e.getMessage(), "the connection failed");
          throw new IOException(subject + ": gave up after " + attempts + " attempts: " + cause, e);
        }
        long asked = e instanceof Busy busy ? busy.pauseMillis : 0;
        pause(subject, Math.max(asked, (long) firstPauseMillis << (attempt - 1)));
      }
    }
  }

  private static void pause(String subject, long millis) throws InterruptedIOException {
    try {
      Thread.sleep(Math.min(millis, MAX_PAUSE_MILLIS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(subject + ": interrupted");
    }
  }
}
