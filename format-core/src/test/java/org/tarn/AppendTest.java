package org.tarn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.READING;
import static org.tarn.Fixtures.WRITING;
import static org.tarn.Fixtures.frames;
import static org.tarn.Fixtures.spell;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.io.CorruptException;

class AppendTest {
  private static final WriterOptions SHORT_SETS = WRITING.withFramesPerSet(2);
  private Path file;

  @BeforeEach
  void chooseFile(@TempDir Path folder) {
    file = folder.resolve("run.tarn");
  }

  private void appendUpTo(int frames) throws IOException {
    try (TarnWriter writer = TarnWriter.append(file, SHORT_SETS)) {
      for (Frame frame : frames((int) writer.frameCount(), frames, 2)) {
        writer.write(frame);
      }
    }
  }

  @Test
  void aFailedAttachmentLeavesAClosedArchiveAsItWasUnlessItWasFlushed() throws IOException {
    byte[] closed = Fixtures.pack(Fixtures.frames(0, 3, 10), Fixtures.WRITING);
    for (boolean flushes : new boolean[] {false, true}) {
      Path archive = Files.write(file, closed);
      try (TarnWriter writer = TarnWriter.append(archive, Fixtures.WRITING)) {
        writer.attach("whole", 3, new ByteArrayInputStream(new byte[3]));
        if (flushes) {
          writer.flush();
        }
        assertThrows(
            IOException.class, () -> writer.attach("cut", 3, InputStream.nullInputStream()));
      }
      try (TarnReader reader = TarnReader.open(archive)) {
        assertEquals(flushes ? 1 : 0, reader.attachments().size());
        assertEquals(!flushes, Arrays.equals(closed, Files.readAllBytes(archive)));
      }
    }
  }

  /** Returns what a writer on another machine, which no lock stops, would make of the archive. */
  private byte[] closedAtThreeFramesAndGrownToFive() throws IOException {
    byte[] closed = Fixtures.pack(frames(0, 3, 2), SHORT_SETS);
    Files.write(file, closed);
    appendUpTo(5);
    byte[] grown = Files.readAllBytes(file);
    Files.write(file, closed);
    return grown;
  }

  @Test
  void aWriterThatAddsNothingLeavesWhatAnotherHasAdded() throws IOException {
    byte[] grown = closedAtThreeFramesAndGrownToFive();
    try (TarnWriter idle = TarnWriter.append(file, SHORT_SETS)) {
      Files.write(file, grown);
      assertEquals(3, idle.frameCount());
    }
    assertArrayEquals(grown, Files.readAllBytes(file));
  }

  @Test
  void aWriterDoesNotWriteOverWhatAnotherHasAdded() throws IOException {
    byte[] grown = closedAtThreeFramesAndGrownToFive();
    try (TarnWriter late = TarnWriter.append(file, SHORT_SETS)) {
      late.write(frames(7, 8, 2).get(0));
      Files.write(file, grown);
      String message = assertThrows(IOException.class, late::flush).getMessage();
      assertTrue(message.contains("another writer has changed"), message);
    }
    assertArrayEquals(grown, Files.readAllBytes(file));
  }

  @Test
  void continuesAClosedArchiveWithoutChangingAByte() throws IOException {
    byte[] before = Fixtures.pack(frames(0, 300, 2), SHORT_SETS);
    Files.write(file, before);
    appendUpTo(700);
    byte[] after = Files.readAllBytes(file);
    assertArrayEquals(before, Arrays.copyOf(after, before.length));
    assertEquals(new Verification(700, after.length, true), Fixtures.verify(after));
    assertEquals(spell(frames(0, 700, 2)), spell(after));
  }

  @Test
  void completesAnArchiveThatIsCutAnywhere() throws IOException {
    Files.write(file, Fixtures.pack(frames(0, 2, 2), SHORT_SETS));
    appendUpTo(5);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length += length < 10 ? 1 : 13) {
      Files.write(file, Arrays.copyOf(whole, length));
      appendUpTo(7);
      assertTrue(Fixtures.verify(Files.readAllBytes(file)).closedCleanly());
      assertEquals(spell(frames(0, 7, 2)), spell(Files.readAllBytes(file)));
    }
  }

  @Test
  void leavesADamagedEndAlone() throws IOException {
    byte[] damaged = Fixtures.pack(frames(0, 4, 2), SHORT_SETS);
    damaged[damaged.length - 20]++;
    Files.write(file, damaged);
    assertThrows(CorruptException.class, () -> TarnWriter.append(file, WRITING));
    assertArrayEquals(damaged, Files.readAllBytes(file));
  }

  @Test
  void refusesAnotherSystem() throws IOException {
    Files.write(file, Fixtures.pack(frames(0, 4, 2), SHORT_SETS));
    assertThrows(
        IllegalArgumentException.class,
        () -> TarnWriter.append(file, WRITING.withTopology(Fixtures.argon(3))));
    try (TarnWriter writer = TarnWriter.append(file, WRITING);
        TarnReader other = Fixtures.open(Fixtures.pack(frames(0, 1, 5), WRITING))) {
      Exception refusal =
          assertThrows(IllegalArgumentException.class, () -> writer.write(Fixtures.frame(4, 3)));
      assertEquals("the frame has 3 atoms, but the archive has 2", refusal.getMessage());
      assertThrows(IllegalArgumentException.class, () -> writer.copyFrom(other));
    }
    assertArrayEquals(Fixtures.pack(frames(0, 4, 2), SHORT_SETS), Files.readAllBytes(file));
  }

  @Test
  void aFileBeingWrittenCanBeReadButNotWrittenTwice() throws IOException {
    try (TarnWriter writer = TarnWriter.create(file, SHORT_SETS)) {
      for (Frame frame : frames(0, 5, 2)) {
        writer.write(frame);
      }
      try (TarnReader reader = TarnReader.open(file, READING)) {
        assertFalse(reader.isClosedCleanly());
        assertEquals(spell(frames(0, 4, 2)), spell(reader.frames()));
      }
      writer.flush();
      try (TarnReader reader = TarnReader.open(file, READING)) {
        assertEquals(5, reader.frameCount());
      }
      Exception refusal = assertThrows(IOException.class, () -> TarnWriter.append(file, WRITING));
      assertTrue(refusal.getMessage().contains("another writer"));
      assertThrows(FileAlreadyExistsException.class, () -> TarnWriter.create(file));
    }
  }

  @Test
  void joiningKeepsEverythingOfEachPart() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(joined, WRITING)) {
      for (int part = 0; part < 3; part++) {
        try (TarnReader reader = Fixtures.open(part(part))) {
          writer.copyFrom(reader);
        }
      }
    }
    assertEquals(15, Fixtures.verify(joined.toByteArray()).frames());
    assertEquals(spell(frames(0, 15, 2)), spell(joined.toByteArray()));
    try (TarnReader reader = Fixtures.open(joined.toByteArray())) {
      assertEquals(Map.of("node", "0", "node (2)", "1"), reader.metadata().user());
      assertEquals(
          List.of(new Attachment("log", 0), new Attachment("2-log", 1)), reader.attachments());
      assertEquals(Fixtures.argon(2), reader.topology().orElseThrow());
    }
  }

  @Test
  void copyingATornArchiveTellsTheCallerAndRecordsTheLoss() throws IOException {
    byte[] whole = Fixtures.pack(frames(0, 40, 2), SHORT_SETS);
    List<String> warnings = new ArrayList<>();
    try (TarnReader torn = Fixtures.open(Arrays.copyOf(whole, whole.length / 2));
        TarnWriter writer = TarnWriter.create(file, WRITING.withWarnings(warnings::add))) {
      writer.copyFrom(torn);
      assertEquals(1, warnings.size());
      assertTrue(warnings.get(0).endsWith(torn.frameCount() + " frames before it can be read"));
      assertTrue(writer.metadata().losses().get(0).isDrop());
    }
  }

  private static byte[] part(int number) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    WriterOptions options =
        SHORT_SETS
            .withTopology(Fixtures.argon(2))
            .withMetadata(Metadata.EMPTY.with("node", "" + number % 2));
    try (TarnWriter writer = TarnWriter.create(bytes, options)) {
      writer.attach("log", number % 2, new ByteArrayInputStream(new byte[1]));
      for (Frame frame : frames(5 * number, 5 * number + 5, 2)) {
        writer.write(frame);
      }
    }
    return bytes.toByteArray();
  }
}
