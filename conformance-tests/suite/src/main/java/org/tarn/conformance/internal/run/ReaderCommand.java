package org.tarn.conformance.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.tarn.conformance.internal.dump.Request;

/** A reader that is a program, started once for each check by the system's shell. */
public final class ReaderCommand implements ReaderUnderTest {
  private static final long MOST_OUTPUT = 16 << 20;
  private static final int REMARK_LENGTH = 300;
  private static final long POLL_MILLIS = 50;

  private final String command;
  private final Duration limit;

  public ReaderCommand(String command, Duration limit) {
    this.command = command;
    this.limit = limit;
  }

  @Override
  public Answer read(Path file, Request request) throws IOException {
    // Files rather than pipes: a child that outlives the reader could hold a pipe open for ever.
    Path out = Files.createTempFile("tarn-conformance", ".out");
    Path err = Files.createTempFile("tarn-conformance", ".err");
    try {
      ProcessBuilder builder = shell(file.toAbsolutePath().toString());
      builder.environment().keySet().removeIf(name -> name.startsWith("TARN_DUMP_"));
      builder.environment().putAll(request.variables());
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        String cutOff = await(process, out, err);
        return cutOff.isEmpty()
            ? new Answer(text(out), process.exitValue(), tail(text(err)), "")
            : new Answer("", 0, "", cutOff);
      } finally {
        stop(process);
      }
    } finally {
      remove(out);
      remove(err);
    }
  }

  private ProcessBuilder shell(String path) {
    return File.separatorChar == '\\'
        ? new ProcessBuilder("cmd.exe", "/s", "/c", "\"" + command + " \"" + path + "\"\"")
        : new ProcessBuilder("/bin/sh", "-c", command.strip() + " \"$1\"", "sh", path);
  }

  private String await(Process process, Path out, Path err) throws IOException {
    long start = System.nanoTime();
    try {
      while (true) {
        boolean ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (Files.size(out) + Files.size(err) > MOST_OUTPUT) {
          return "it printed more than " + (MOST_OUTPUT >> 20) + " MiB";
        }
        if (ended) {
          return "";
        }
        if (System.nanoTime() - start > limit.toNanos()) {
          return "it did not finish within " + limit.toMillis() / 1000.0 + " s";
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted");
    }
  }

  private static void stop(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Windows cannot delete a file that a dying process still has open. */
  private static void remove(Path file) {
    if (!file.toFile().delete()) {
      file.toFile().deleteOnExit();
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  private static String tail(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.length() > REMARK_LENGTH
        ? "..." + line.substring(line.length() - REMARK_LENGTH)
        : line;
  }
}
