package org.tarn.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the page's Java blocks as one program, which has to print its text blocks. */
class JavaApiPageTest {
  private static final String PROGRAM =
      """
      import java.io.*;
      import java.nio.file.*;
      import org.tarn.*;
      import org.tarn.data.*;
      import org.tarn.io.*;

      class Page {
        public static void main(String[] arguments) throws IOException {
      BODY
        }
      }
      """;

  @Test
  void theCodeRunsAndPrintsWhatThePageShows(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of(System.getProperty("tarn.root"), "docs", "java-api.md"));
    Files.writeString(folder.resolve("Page.java"), PROGRAM.replace("BODY", blocks(page, "java")));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), "Page.java")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(blocks(page, "text").lines().toList(), printed.lines().toList());
    assertEquals(0, process.waitFor());
  }

  private static String blocks(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .collect(joining());
  }
}
