package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.tarn.cli.Fixtures.contents;
import static org.tarn.cli.Fixtures.filesIn;
import static org.tarn.cli.Fixtures.pack;
import static org.tarn.cli.Fixtures.xyz;
import static org.tarn.cli.Run.tarn;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.TarnWriter;

class AttachmentsTest {
  @TempDir Path folder;

  /** Returns an archive in which each attachment holds its own name. */
  private Path archiveWith(String... names) throws IOException {
    Path archive = folder.resolve("a.tarn");
    try (TarnWriter writer = TarnWriter.create(archive)) {
      for (String name : names) {
        byte[] bytes = name.getBytes(UTF_8);
        writer.attach(name, bytes.length, new ByteArrayInputStream(bytes));
      }
    }
    return archive;
  }

  @Test
  void noNameLeavesTheFolderOrOverwritesAnother() throws IOException {
    String[] names = {
      "../up",
      folder.resolve("absolute").toString(),
      "..",
      ".",
      "a/b",
      "a\\b",
      "A_b",
      "C:x",
      "NUL",
      ".profile",
      "-",
      "bell\007"
    };
    Path archive = archiveWith(names);
    Path out = folder.resolve("out");
    Run run = tarn("attachments", "extract", archive, "-o", out).exits(0);
    assertEquals(List.of("a.tarn", "out"), filesIn(folder));
    List<String> contents = new ArrayList<>();
    for (String file : filesIn(out)) {
      assertFalse(file.startsWith("."), file);
      contents.add(Files.readString(out.resolve(file)));
    }
    assertEquals(Stream.of(names).sorted().toList(), contents.stream().sorted().toList());
    assertEquals(names.length, run.out().lines().count());
    tarn("attachments", "list", archive).exits(0).prints("bell\\u0007");
  }

  @Test
  void nothingIsWrittenIfAFileIsInTheWayOrThroughALink() throws IOException {
    Path archive = archiveWith("first", "second");
    Path out = Files.createDirectory(folder.resolve("out"));
    Path old = Files.writeString(out.resolve("second"), "old");
    tarn("attachments", "extract", archive, "-o", out).exits(1, "--force");
    assertEquals(List.of("second"), filesIn(out));
    tarn("attachments", "extract", archive, "second", "-o", out, "--force").exits(0);
    assertEquals("second", Files.readString(old));

    Path outside = Files.writeString(folder.resolve("outside"), "old");
    Files.createSymbolicLink(out.resolve("first"), outside);
    tarn("attachments", "extract", archive, "-o", out, "--force").exits(1, "in the way");
    assertEquals("old", Files.readString(outside));
    tarn("attachments", "extract", archive, "secnod", "-o", out).exits(2, "did you mean second?");
  }

  @Test
  void twoFilesOfOneNameAreBothKept() throws IOException {
    Path one = Files.writeString(folder.resolve("run.mdp"), "one");
    Path two =
        Files.writeString(Files.createDirectory(folder.resolve("b")).resolve("run.mdp"), "two");
    Path archive =
        pack(xyz(folder.resolve("a.xyz"), 1), "--attach", one, "--attach", two, "--attach", one);
    assertEquals(
        List.of("3  run.mdp", "3  2-run.mdp"),
        tarn("attachments", "list", archive).out().lines().toList());
    assertEquals("two", tarn("attachments", "extract", archive, "2-run.mdp", "-o", "-").out());
  }
}
