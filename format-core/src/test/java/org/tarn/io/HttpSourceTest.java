package org.tarn.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.io.MockServer.redirect;
import static org.tarn.io.MockServer.status;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class HttpSourceTest {
  private static final HttpRetries QUICK =
      new HttpRetries(3, 1, 20_000, notice -> {}, millis -> {});
  private static final byte[] FILE = new byte[2_000_000];

  static {
    new Random(1).nextBytes(FILE);
  }

  private MockServer server;

  @BeforeEach
  void start() throws IOException {
    server = new MockServer(FILE);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private ByteSource open() throws IOException {
    return new HttpSource(new HttpFile(server.url(), QUICK, null));
  }

  private static void check(ByteSource source, int position, int length) throws IOException {
    byte[] read = new byte[length + 3];
    source.read(position, read, 3, length);
    assertArrayEquals(
        Arrays.copyOfRange(FILE, position, position + length),
        Arrays.copyOfRange(read, 3, read.length));
  }

  private static String assertFails(String expected, Executable action) {
    String message = assertThrows(IOException.class, action).getMessage();
    assertTrue(message.contains("/run.tarn: ") && message.contains(expected), message);
    return message;
  }

  @Test
  void oneRequestGivesTheSizeAndTheTail() throws IOException {
    ByteSource source = ByteSource.of(server.url());
    assertEquals(FILE.length, source.size());
    check(source, FILE.length - 80, 80);
    check(source, FILE.length - 30_000, 29_000);
    assertEquals(List.of("/run.tarn -32768"), server.requests);
  }

  @Test
  void neighbouringReadsShareARequestAndOneSeekReadsNothingAhead() throws IOException {
    ByteSource source = open();
    check(source, 100_000, 40);
    check(source, 100_040, 900);
    check(source, 100_940, 199_060);
    assertEquals(
        List.of("/run.tarn -32768", "/run.tarn 100000-108191", "/run.tarn 108192-299999"),
        server.requests);
  }

  @Test
  void readsAheadOfAReaderInOrder() throws IOException {
    ByteSource source = open();
    for (int position = 0; position < FILE.length; position += 1000) {
      check(source, position, 1000);
    }
    assertTrue(server.requests.size() <= 10, server.requests.toString());
  }

  @Test
  void servesSeveralThreadsAtAnyPosition() throws IOException {
    ByteSource source = open();
    IntStream.range(0, 200)
        .parallel()
        .forEach(
            seed -> {
              Random random = new Random(seed * 7919L);
              int length = random.nextInt(20_000);
              try {
                check(source, random.nextInt(FILE.length - length), length);
              } catch (IOException e) {
                throw new AssertionError(e);
              }
            });
  }

  @Test
  void followsARedirectOnceAndAgainWhenItsTargetExpires() throws IOException {
    server.faults.add(redirect("/signed 1"));
    ByteSource source = open();
    check(source, 0, 8);
    server.faults.addAll(List.of(status(403), redirect("signed2")));
    check(source, 500_000, 8);
    assertEquals(
        List.of("/run.tarn", "/signed 1", "/signed 1", "/signed 1", "/run.tarn", "/signed2"),
        server.requests.stream().map(r -> r.substring(0, r.lastIndexOf(' '))).toList());
  }

  @Test
  void refusesEndlessRedirectsAndOtherSchemes() {
    server.usual = redirect("/again");
    assertFails("redirects more than 10 times", this::open);
    server.usual = redirect("file:///no-such-folder/run.tarn");
    assertFails("not http or https", this::open);
    assertThrows(IllegalArgumentException.class, () -> ByteSource.of(URI.create("http:/run")));
  }

  @Test
  void retriesPassingFailuresAndDroppedConnections() throws IOException {
    server.faults.addAll(List.of(status(503), status(429)));
    ByteSource source = open();
    server.faults.add(exchange -> server.send(exchange, 0, 50_000, 20_000));
    check(source, 0, 50_000);
    assertEquals(5, server.requests.size());
  }

  @Test
  void givesUpAfterABoundedNumberOfAttempts() throws IOException {
    ByteSource source = open();
    server.usual = status(502);
    assertFails(
        "at byte 7: gave up after 3 attempts: the server answered 502", () -> check(source, 7, 1));
    assertEquals(4, server.requests.size());
  }

  @Test
  void givesUpOnAServerThatNeverAnswers() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      URI url = URI.create("http://127.0.0.1:" + silent.getLocalPort() + "/run.tarn");
      HttpRetries impatient = new HttpRetries(2, 1, 30, notice -> {}, millis -> {});
      assertFails("timed out", () -> new HttpSource(new HttpFile(url, impatient, null)));
    }
  }

  @Test
  void doesNotRetryAMissingFileOrRepeatItsSecrets() {
    server.usual = status(404);
    URI signed = URI.create(server.url() + "?token=secret");
    assertFalse(assertFails("answered 404", () -> ByteSource.of(signed)).contains("secret"));
    assertEquals(1, server.requests.size());
  }

  @Test
  void noticesAnotherTagOrSize() throws IOException {
    ByteSource source = open();
    server.entityTag = "\"2\"";
    assertFails("changed on the server", () -> check(source, 0, 8));
    server.entityTag = "\"1\"";
    server.file = Arrays.copyOf(FILE, 1_000_000);
    assertFails("changed on the server", () -> check(source, 0, 8));
    assertFails("changed on the server", () -> check(source, 1_500_000, 8));
  }

  @Test
  void saysThatAServerIgnoresRanges() {
    server.usual = server::sendWhole;
    assertFails("ignores range requests", this::open);
  }

  @Test
  void readsSmallAndEmptyFiles() throws IOException {
    server.file = new byte[0];
    assertEquals(0, open().size());
    server.file = Arrays.copyOf(FILE, 500);
    check(open(), 0, 500);
    server.usual = server::sendWhole;
    check(open(), 0, 500);
  }

  @Test
  void copesWithoutSuffixRangesAndWithShortAnswers() throws IOException {
    server.faults.add(status(416));
    ByteSource source = open();
    server.faults.add(exchange -> server.send(exchange, 100_000, 100_010, 100_010));
    check(source, 100_000, 50_000);
    check(source, FILE.length - 80, 80);
  }

  @Test
  void refusesOtherBytesThanItAskedFor() throws IOException {
    ByteSource source = open();
    server.faults.add(exchange -> server.send(exchange, 5, 100, 100));
    assertFails("from 5 instead", () -> check(source, 0, 8));
    server.faults.add(exchange -> server.send(exchange, 0, 20_000, 20_000));
    assertFails("Content-Range that cannot be used", () -> check(source, 0, 8));
    server.faults.add(
        exchange -> {
          exchange.getResponseHeaders().set("Content-Encoding", "gzip");
          server.sendRange(exchange);
        });
    assertFails("as gzip", () -> check(source, 0, 8));
  }
}
