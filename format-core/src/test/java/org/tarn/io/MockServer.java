package org.tarn.io;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Serves one file by ranges on loopback. Queued faults answer the next requests instead. */
final class MockServer implements AutoCloseable {
  interface Answer {
    void send(HttpExchange exchange) throws IOException;
  }

  /** The path and range of each request. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** The Authorization header of each request, or "null". */
  final List<String> credentials = new CopyOnWriteArrayList<>();

  final Queue<Answer> faults = new ConcurrentLinkedQueue<>();
  volatile byte[] file;
  volatile String entityTag = "\"1\"";
  volatile Answer usual = this::sendRange;
  private final HttpServer server;

  MockServer(byte[] file) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    this.file = file;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            requests.add(exchange.getRequestURI().getPath() + " " + range(exchange));
            credentials.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
            Answer fault = faults.poll();
            (fault == null ? usual : fault).send(exchange);
          }
        });
    server.start();
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/run.tarn");
  }

  static String range(HttpExchange exchange) {
    return exchange.getRequestHeaders().getFirst("Range").substring("bytes=".length());
  }

  static Answer status(int code) {
    return exchange -> exchange.sendResponseHeaders(code, -1);
  }

  static Answer redirect(String location) {
    return exchange -> {
      exchange.getResponseHeaders().set("Location", location);
      exchange.sendResponseHeaders(302, -1);
    };
  }

  /** Adds headers, given as "Name: value" with "~" between them, to an answer. */
  static Answer with(String headers, Answer answer) {
    return exchange -> {
      for (String header : headers.split("~", -1)) {
        String[] parts = header.split(":", 2);
        exchange.getResponseHeaders().add(parts[0], parts[1].strip());
      }
      answer.send(exchange);
    };
  }

  void sendWhole(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(200, file.length);
    exchange.getResponseBody().write(file);
  }

  void sendRange(HttpExchange exchange) throws IOException {
    String[] ends = range(exchange).split("-", -1);
    int last = Integer.parseInt(ends[1]);
    int start = ends[0].isEmpty() ? Math.max(0, file.length - last) : Integer.parseInt(ends[0]);
    int end = ends[0].isEmpty() ? file.length : Math.min(file.length, last + 1);
    if (start >= end) {
      exchange.sendResponseHeaders(416, -1);
    } else {
      send(exchange, start, end, end);
    }
  }

  /** Announces the bytes from start to end, and sends those before the cut. */
  void send(HttpExchange exchange, int start, int end, int cut) throws IOException {
    exchange.getResponseHeaders().set("ETag", entityTag);
    exchange
        .getResponseHeaders()
        .set("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + file.length);
    exchange.sendResponseHeaders(206, end - start);
    exchange.getResponseBody().write(file, start, cut - start);
    exchange.getResponseBody().flush();
    if (cut < end) {
      throw new IOException("drop the connection");
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
