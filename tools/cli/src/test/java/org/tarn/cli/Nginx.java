package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A real nginx that serves a folder on loopback and logs the bytes of each answer. */
final class Nginx implements AutoCloseable {
  private static final String CONFIGURATION =
      """
      daemon off;
      master_process off;
      pid nginx.pid;
      error_log error.log;
      events {}
      http {
        log_format sizes '$body_bytes_sent';
        access_log access.log sizes;
        client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp;
        uwsgi_temp_path temp; scgi_temp_path temp;
        server {
          listen 127.0.0.1:PORT;
          SECURE
          root .;
          location /private/ { alias ./; auth_basic tarn; auth_basic_user_file users; }
          location /token/ { alias ./; if ($http_authorization != "Bearer abc") { return 401; } }
          location /plain/ { return 302 http://127.0.0.1:PORT/long.tarn; }
          location /moved/ { rewrite ^/moved(.*) $1 redirect; }
          location /whole/ { alias ./; max_ranges 0; }
          location /ping { access_log off; return 204; }
        }
      }
      """;

  private final Path folder;
  private final int port;
  private final int securePort;
  private final Process process;

  static Optional<Path> program() {
    return Stream.of(
            (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
        .map(place -> Path.of(place, "nginx"))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Nginx(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket alsoFree = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
      securePort = alsoFree.getLocalPort();
    }
    String secure =
        Files.exists(folder.resolve("server.pem"))
            ? "listen 127.0.0.1:"
                + securePort
                + " ssl; ssl_certificate server.pem; ssl_certificate_key server.pem;"
            : "";
    Files.writeString(folder.resolve("users"), "ada:{PLAIN}p@ss\n");
    Files.writeString(
        folder.resolve("nginx.conf"),
        CONFIGURATION.replace("PORT", "" + port).replace("SECURE", secure));
    Path log = folder.resolve("start.log");
    process =
        new ProcessBuilder(
                program().orElseThrow().toString(), "-p", folder + "/", "-c", "nginx.conf")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    // It writes its process id once it listens.
    for (int tries = 0; !Files.exists(folder.resolve("nginx.pid")); tries++) {
      if (!process.isAlive() || tries == 1000) {
        process.destroy();
        throw new IOException("nginx did not start: " + Files.readString(log));
      }
      Thread.sleep(20);
    }
  }

  String url(String path) {
    return "http://127.0.0.1:" + port + "/" + path;
  }

  /** Is served if the folder had a key and its certificate in {@code server.pem}. */
  String secureUrl(String path) {
    return "https://127.0.0.1:" + securePort + "/" + path;
  }

  /** Returns the sizes of the answers since the last call. */
  long[] takeAnswers() throws IOException {
    // One process serves in turn, so earlier answers are logged once this one arrives.
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.getOutputStream().write("GET /ping HTTP/1.0\r\n\r\n".getBytes(UTF_8));
      socket.getInputStream().readAllBytes();
    }
    Path log = folder.resolve("access.log");
    long[] sizes = Files.readAllLines(log).stream().mapToLong(Long::parseLong).toArray();
    Files.write(log, new byte[0]);
    return sizes;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
