package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Java reads its trusted certificates and its environment once, so these commands get a process.
 */
class HttpsTest {
  private static final String PASSWORD = "test-only";

  @TempDir Path folder;

  @Test
  void readsFromNginxWithATokenAndOnlyIfItIsTrusted() throws Exception {
    assumeTrue(Nginx.program().isPresent(), "nginx is not installed");
    makeCertificate();
    tarn("pack", Run.EXAMPLE, "-o", folder.resolve("long.tarn"), "--codec", "grid-pack").exits(0);
    try (Nginx nginx = new Nginx(folder)) {
      tarn("info", nginx.secureUrl("long.tarn")).exits(1, "no secure connection");
      assertSays("OK, 20 frames", 0, trusting("verify", nginx.secureUrl("token/long.tarn")));
      assertSays("not https", 1, trusting("verify", nginx.secureUrl("plain/long.tarn")));
    }
  }

  private void makeCertificate()
      throws IOException, InterruptedException, GeneralSecurityException {
    String arguments =
        "-genkeypair -keystore keys.p12 -alias server -keyalg EC -dname CN=test"
            + (" -ext san=ip:127.0.0.1 -storepass " + PASSWORD);
    assertSays("", 0, jdk("keytool", List.of(arguments.split(" ", -1))));
    char[] password = PASSWORD.toCharArray();
    KeyStore keys = KeyStore.getInstance(folder.resolve("keys.p12").toFile(), password);
    Files.writeString(
        folder.resolve("server.pem"),
        pem("PRIVATE KEY", keys.getKey("server", password).getEncoded())
            + pem("CERTIFICATE", keys.getCertificate("server").getEncoded()));
  }

  private static String pem(String kind, byte[] bytes) {
    String body = Base64.getMimeEncoder().encodeToString(bytes);
    return "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n";
  }

  private Process trusting(String command, String url) throws IOException {
    return jdk(
        "java",
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-Djavax.net.ssl.trustStore=keys.p12",
            "-Djavax.net.ssl.trustStorePassword=" + PASSWORD,
            "-cp",
            System.getProperty("java.class.path"),
            Tarn.class.getName(),
            command,
            url));
  }

  private Process jdk(String program, List<String> arguments) throws IOException {
    String path = Path.of(System.getProperty("java.home"), "bin", program).toString();
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(path), arguments.stream()).toList());
    builder.environment().put("TARN_HTTP_TOKEN", "abc");
    return builder.directory(folder.toFile()).redirectErrorStream(true).start();
  }

  private static void assertSays(String phrase, int code, Process process)
      throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(code, process.waitFor(), output);
    assertTrue(output.contains(phrase), output);
  }
}
