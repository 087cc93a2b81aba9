package org.tarn.io;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_NOT_IMPLEMENTED;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tarn.io.HttpRetries.Refusal;

/** One version of a remote file, fetched range by range. Not thread-safe. */
final class HttpFile {
  private static final int RANGE_NOT_SATISFIABLE = 416;
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("bytes[ =](\\d{1,18})-(\\d{1,18})/(\\d{1,18})");

  /** S3 keeps {@code aws-chunked}, or an empty header, from the upload and sends plain bytes. */
  private static final Pattern UNCHANGED = Pattern.compile("(?i)(?:identity|aws-chunked|[\\s,])*+");

  private static final String CHANGED = "the file changed on the server while it was read";

  private final HttpEndpoint endpoint;
  private final HttpRetries retries;
  private long size = -1;
  private @Nullable String entityTag;
  private @Nullable String lastModified;

  /** Bytes of the file and where they start. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Piece(long start, byte[] bytes) {}

  HttpFile(URI url, HttpRetries retries, @Nullable String tokens) {
    this.endpoint = new HttpEndpoint(url, retries.timeoutMillis(), tokens);
    this.retries = retries;
  }

  String name() {
    return endpoint.name();
  }

  /** Returns the size that {@link #open} learned. */
  long size() {
    return size;
  }

  /** Learns the size, and returns the bytes that came with it: the last, if the server can. */
  Piece open(int length) throws IOException {
    return retries.run(
        name(),
        () -> {
          HttpURLConnection answer = endpoint.get("-" + length);
          if (!isWhole(answer, length) && refusesSuffix(answer.getResponseCode())) {
            answer.disconnect();
            answer = endpoint.get("0-" + (length - 1));
          }
          return first(answer, length);
        });
  }

  /** Fills part of an array. A server may send less than it was asked for. */
  void read(long position, byte[] target, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      long start = position + done;
      int at = offset + done;
      int wanted = length - done;
      done += retries.run(name() + ": at byte " + start, () -> fetch(start, target, at, wanted));
    }
  }

  private static boolean refusesSuffix(int status) {
    return status == HTTP_OK
        || status == HTTP_BAD_REQUEST
        || status == RANGE_NOT_SATISFIABLE
        || status == HTTP_NOT_IMPLEMENTED;
  }

  /** Returns whether the answer is a whole file that is no longer than what was asked for. */
  private static boolean isWhole(HttpURLConnection answer, int length) throws IOException {
    long sent = answer.getContentLengthLong();
    return answer.getResponseCode() == HTTP_OK && sent >= 0 && sent <= length;
  }

  private Piece first(HttpURLConnection answer, int length) throws IOException {
    try {
      if (answer.getResponseCode() == RANGE_NOT_SATISFIABLE) {
        size = 0; // Only an empty file has no byte 0.
        answer.disconnect();
        return new Piece(0, new byte[0]);
      }

      Range range = isWhole(answer, length) ? whole(answer) : range(answer, length);
      size = range.total();
      entityTag = answer.getHeaderField("ETag");
      lastModified = answer.getHeaderField("Last-Modified");
      byte[] bytes = new byte[(int) range.length()];
      readBody(answer, bytes, 0, bytes.length);
      return new Piece(range.start(), bytes);
    } catch (IOException e) {
      answer.disconnect();
      endpoint.forgetTarget();
      throw e;
    }
  }

  private int fetch(long position, byte[] target, int offset, int length) throws IOException {
    HttpURLConnection answer = endpoint.get(position + "-" + (position + length - 1));
    try {
      int status = answer.getResponseCode();
      if (status == RANGE_NOT_SATISFIABLE
          || ((status == HTTP_OK || status == HTTP_PARTIAL) && isOtherVersion(answer))) {
        throw new Refusal(CHANGED);
      }
      Range range = isWhole(answer, length) ? whole(answer) : range(answer, length);
      if (range.total() != size) {
        throw new Refusal(CHANGED);
      }
      if (range.start() != position) {
        throw new Refusal("the server sent the bytes from " + range.start() + " instead");
      }
      readBody(answer, target, offset, (int) range.length());
      return (int) range.length();
    } catch (IOException e) {
      answer.disconnect();
      endpoint.forgetTarget();
      throw e;
    }
  }

  /** Mirrors give one file different dates, and an equal strong tag vouches for every byte. */
  private boolean isOtherVersion(HttpURLConnection answer) {
    String tag = answer.getHeaderField("ETag");
    if (tag != null && tag.equals(entityTag) && !tag.isBlank() && !tag.startsWith("W/")) {
      return false;
    }
    return differ(opaque(entityTag), opaque(tag))
        || differ(lastModified, answer.getHeaderField("Last-Modified"));
  }

  private static @Nullable String opaque(@Nullable String tag) {
    return tag != null && tag.startsWith("W/") ? tag.substring(2) : tag;
  }

  private static boolean differ(@Nullable String before, @Nullable String now) {
    return before != null && now != null && !before.equals(now);
  }

  private record Range(long start, long length, long total) {}

  private static Range whole(HttpURLConnection answer) {
    return new Range(0, answer.getContentLengthLong(), answer.getContentLengthLong());
  }

  /** Returns the range in an answer, which is not empty and no longer than what was asked for. */
  private static Range range(HttpURLConnection answer, int asked) throws IOException {
    if (answer.getResponseCode() == HTTP_OK) {
      throw new Refusal(
          "the server ignores range requests, so the file cannot be read in place;"
              + " download it first");
    }
    if (answer.getResponseCode() != HTTP_PARTIAL) {
      throw new Refusal(HttpEndpoint.status(answer));
    }
    String header = answer.getHeaderField("Content-Range");
    Matcher parts = CONTENT_RANGE.matcher(header == null ? "" : header);
    if (parts.matches()) {
      long start = Long.parseLong(parts.group(1));
      long end = Long.parseLong(parts.group(2)) + 1;
      long total = Long.parseLong(parts.group(3));
      if (start < end && end <= total && end - start <= asked) {
        return new Range(start, end - start, total);
      }
    }
    throw new Refusal("the server answered with a Content-Range that cannot be used: " + header);
  }

  private static void readBody(HttpURLConnection answer, byte[] target, int offset, int length)
      throws IOException {
    String encoding = answer.getContentEncoding();
    if (encoding != null && !UNCHANGED.matcher(encoding).matches()) {
      throw new Refusal("the server sends the file as " + encoding + ", so ranges cannot be used");
    }
    try (InputStream body = answer.getInputStream()) {
      if (body.readNBytes(target, offset, length) < length) {
        throw new EOFException("the connection was closed in the middle of an answer");
      }
    }
  }
}
