package org.tarn.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.io.MockServer.redirect;
import static org.tarn.io.MockServer.status;
import static org.tarn.io.MockServer.with;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What repositories and object stores do beyond serving ranges. */
class HttpServicesTest {
  private final byte[] file = new byte[500_000];
  private final List<String> notices = new ArrayList<>();
  private final List<Long> pauses = new ArrayList<>();
  private final HttpRetries retries = new HttpRetries(3, 1, 20_000, notices::add, pauses::add);
  private MockServer server;

  @BeforeEach
  void start() throws IOException {
    new Random(1).nextBytes(file);
    server = new MockServer(file);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private ByteSource open(URI url, String tokens) throws IOException {
    return new HttpSource(new HttpFile(url, retries, tokens));
  }

  private ByteSource open() throws IOException {
    return open(server.url(), null);
  }

  private void check(ByteSource source, int position) throws IOException {
    byte[] read = new byte[1];
    source.read(position, read, 0, 1);
    assertEquals(file[position], read[0]);
  }

  private static void assertFails(String expected, Executable action) {
    String message = assertThrows(IOException.class, action).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Retry-After: 90",
        "Retry-After: DATE",
        "Retry-After: 90~RateLimit: \"a\";r=0;t=500",
        "RateLimit: \"resolvers\";r=0;t=90",
        "RateLimit: \"day\";r=7;t=3000, \"minute\";t=90;r=0",
        "RateLimit: \"second\";r=0;t=1~RateLimit: \"minute\";r=0;t=90",
        "RateLimit: limit=100, remaining=0, reset=90",
        "RateLimit-Remaining: 0~RateLimit-Reset: 90",
        "X-RateLimit-Remaining: 0~X-RateLimit-Reset: EPOCH"
      })
  void waitsAsLongAsTheServerAsksAndSaysSo(String headers) throws IOException {
    server.faults.add(
        exchange -> {
          ZonedDateTime then = ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(90);
          String dated =
              headers
                  .replace("DATE", DateTimeFormatter.RFC_1123_DATE_TIME.format(then))
                  .replace("EPOCH", "" + then.toEpochSecond());
          with(dated, status(429)).send(exchange);
        });
    check(open(), 0);
    assertEquals(1, pauses.size());
    assertEquals(90_000, (double) pauses.get(0), 10_000);
    assertTrue(
        notices.toString().matches(".*answered 429.*; waiting \\d\\d s.*"), notices::toString);
  }

  @Test
  void passesOverShortWaitsInSilenceAndGivesUpOnHours() throws IOException {
    server.faults.add(with("Retry-After: 2", status(503)));
    server.faults.add(with("Retry-After: soon", status(503)));
    open();
    assertEquals(List.of(2000L, 2L), pauses);
    assertEquals(List.of(), notices);
    server.faults.add(with("Retry-After: 86400", status(429)));
    assertFails("a wait of 1440 minutes", this::open);
  }

  @Test
  void sendsNoRequestBeyondAQuota() throws IOException {
    server.faults.add(with("RateLimit: \"a\";r=1;t=600", server::sendRange));
    server.faults.add(with("RateLimit: \"a\";r=0;t=600", server::sendRange));
    ByteSource source = open();
    check(source, 0);
    assertEquals(List.of(), pauses);
    check(source, 100_000);
    assertEquals(600_000, (double) pauses.get(0), 60_000);
    assertEquals(3, server.requests.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "aws-chunked", "identity, AWS-Chunked"})
  void acceptsEncodingsThatChangeNothing(String encoding) throws IOException {
    server.usual = with("Content-Encoding: " + encoding, server::sendRange);
    check(open(), 0);
    server.usual = with("Content-Encoding: gzip," + encoding, server::sendRange);
    assertFails("as gzip", this::open);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gone", "503", "451", "page", "cut"})
  void returnsToTheFirstUrlWhenItsTargetFails(String fault) throws IOException {
    try (MockServer mirror = new MockServer(file)) {
      server.faults.add(redirect(mirror.url().toString()));
      ByteSource source = open();
      switch (fault) {
        case "gone" -> mirror.close();
        case "page" -> mirror.usual = mirror::sendWhole;
        case "cut" -> mirror.usual = exchange -> mirror.send(exchange, 0, 8192, 100);
        default -> mirror.usual = status(Integer.parseInt(fault));
      }
      check(source, 0);
      assertEquals(2, server.requests.size());
    }
  }

  @ParameterizedTest
  @CsvSource({"\"1\", false", "W/\"1\", true"})
  void onlyAStrongTagOverrulesTheDate(String tag, boolean changed) throws IOException {
    server.entityTag = tag;
    server.usual = with("Last-Modified: Mon, 05 Jan 2026 10:00:00 GMT", server::sendRange);
    ByteSource source = open();
    check(source, 100_000);
    server.usual = with("Last-Modified: Mon, 05 Jan 2026 10:00:07 GMT", server::sendRange);
    if (changed) {
      assertFails("changed on the server", () -> check(source, 0));
    } else {
      check(source, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"a%40b:p+%2Fq@, Basic YUBiOnArL3E=", "'', Bearer abc=="})
  void credentialsGoToTheFirstOriginAlone(String user, String header) throws IOException {
    try (MockServer store = new MockServer(file)) {
      server.faults.addAll(List.of(redirect("/moved"), redirect(store.url().toString())));
      check(open(URI.create(server.url().toString().replace("//", "//" + user)), "abc=="), 0);
      assertEquals(List.of(header, header), server.credentials);
      assertEquals(List.of("null", "null"), store.credentials);
    }
  }

  /** No request is sent. */
  @ParameterizedTest
  @CsvSource({
    "https://a.invalid/f, t, Bearer t",
    "http://a.invalid/f, t,",
    "http://127.0.0.1.invalid/f, t,",
    "http://a.invalid/f, http://a.invalid=t=, Bearer t=",
    "https://A.invalid:443/f, https://b.invalid=x https://a.invalid/=y z, Bearer y",
    "https://a.invalid/f, https://b.invalid=x,",
    "https://a.invalid:8443/f, https://a.invalid=x,",
    "https://a.invalid/f, ftp://b.invalid=x,",
  })
  void aTokenMayBeBoundToAnOrigin(URI url, String tokens, String header) {
    assertEquals(header, new HttpCredentials(url, tokens).headerFor(url));
  }

  @Test
  void retriesAConnectionThatDropsInTheHandshake() throws IOException, InterruptedException {
    Thread dropper;
    try (ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      dropper = new Thread(() -> dropAfterHello(listener));
      dropper.start();
      URI url = URI.create("https://127.0.0.1:" + listener.getLocalPort() + "/run.tarn");
      assertFails("gave up after 3 attempts", () -> open(url, null));
    }
    dropper.join();
  }

  private static void dropAfterHello(ServerSocket listener) {
    while (!listener.isClosed()) {
      try (Socket client = listener.accept()) {
        byte[] header = client.getInputStream().readNBytes(5);
        client.getInputStream().readNBytes((header[3] & 0xFF) << 8 | (header[4] & 0xFF));
      } catch (IOException closed) {
        // The test is over.
      }
    }
  }
}
