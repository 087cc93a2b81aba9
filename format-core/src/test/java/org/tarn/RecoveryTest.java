package org.tarn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.WRITING;
import static org.tarn.Fixtures.frames;
import static org.tarn.Fixtures.spell;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;
import org.tarn.io.NotTarnException;

class RecoveryTest {
  private static final int ATOMS = 500;
  private static final int SET = 4;
  private static final int SECTOR = 4096;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aZeroedSectorLosesOnlyTheSetsThatItTouches(boolean appended, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("run.tarn");
    WriterOptions options = WRITING.withFramesPerSet(SET).withTopology(Fixtures.argon(ATOMS));
    List<Long> setEnds = new ArrayList<>();
    TarnWriter writer = TarnWriter.create(file, options);
    for (Frame frame : frames(0, 104, ATOMS)) {
      if (appended && writer.frameCount() == 12) {
        writer.close();
        writer = TarnWriter.append(file, options);
      }
      writer.write(frame);
      if (writer.frameCount() % SET == 0) {
        setEnds.add(writer.bytesWritten());
      }
    }
    writer.updateMetadata(metadata -> metadata.with("note", "added last"));
    writer.close();
    byte[] archive = Files.readAllBytes(file);
    assertTrue(archive.length >= 1_000_000);

    for (int start = 0; start < archive.length; start += SECTOR - 96) {
      int from = Math.min(start, archive.length - SECTOR);
      byte[] damaged = archive.clone();
      Arrays.fill(damaged, from, from + SECTOR, (byte) 0);
      ByteArrayOutputStream good = new ByteArrayOutputStream(archive.length);
      Recovery recovery = Archives.recover(ByteSource.of(damaged), good, done -> {});

      long firstTouched = setEnds.stream().filter(end -> end <= from).count();
      long lastTouched = setEnds.stream().filter(end -> end < from + SECTOR).count();
      long lost = 0;
      for (FrameRange range : recovery.lostFrames()) {
        assertTrue(
            range.start() >= firstTouched * SET && range.end() <= (lastTouched + 1) * SET,
            range + " at " + from);
        lost += range.end() - range.start();
      }
      assertEquals(List.of(), recovery.otherLosses());
      try (TarnReader reader = Fixtures.open(good.toByteArray())) {
        assertEquals(104 - lost, reader.frameCount());
        assertEquals("added last", reader.metadata().user().get("note"));
        assertEquals(Optional.of(Fixtures.argon(ATOMS)), reader.topology());
        Frame first = reader.read(0);
        assertEquals(spell(Fixtures.frame(first.step().orElseThrow() / 100, ATOMS)), spell(first));
      }
    }
  }

  @Test
  void findsSetsThatLostBytesHaveMoved() throws IOException {
    byte[] archive = Fixtures.pack(frames(0, 12, 50), WRITING.withFramesPerSet(SET));
    ByteArrayOutputStream shorter = new ByteArrayOutputStream();
    shorter.write(archive, 0, archive.length / 2);
    shorter.write(archive, archive.length / 2 + 100, archive.length - archive.length / 2 - 100);
    assertThrows(CorruptException.class, () -> Fixtures.open(shorter.toByteArray()));

    ByteArrayOutputStream good = new ByteArrayOutputStream();
    Recovery recovery = Archives.recover(ByteSource.of(shorter.toByteArray()), good, done -> {});
    assertEquals(new Recovery(8, List.of(new FrameRange(4, 8)), false, List.of()), recovery);
    List<Frame> expected = new ArrayList<>(frames(0, 4, 50));
    expected.addAll(frames(8, 12, 50));
    assertEquals(spell(expected), spell(good.toByteArray()));
  }

  @Test
  void takesNoFramesFromAnAttachedArchive() throws IOException {
    byte[] inner = Fixtures.pack(frames(100, 104, 5), WRITING);
    ByteArrayOutputStream outer = new ByteArrayOutputStream();
    long attachmentStart;
    try (TarnWriter writer = TarnWriter.create(outer, WRITING)) {
      writer.write(Fixtures.frame(0, 5));
      writer.flush();
      attachmentStart = writer.bytesWritten();
      writer.attach("inner.tarn", inner.length, new ByteArrayInputStream(inner));
      writer.write(Fixtures.frame(1, 5));
    }
    byte[] damaged = outer.toByteArray();
    damaged[(int) attachmentStart] = 0;

    ByteArrayOutputStream good = new ByteArrayOutputStream();
    Recovery recovery = Archives.recover(ByteSource.of(damaged), good, done -> {});
    assertEquals(new Recovery(2, List.of(), false, List.of("the attachment inner.tarn")), recovery);
    assertEquals(spell(frames(0, 2, 5)), spell(good.toByteArray()));
  }

  @Test
  void recordsTheLossOfAnAttachmentAndOfTheLastMetadata() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, WRITING)) {
      writer.attach("note", 5, new ByteArrayInputStream(new byte[5]));
      writer.updateMetadata(metadata -> metadata.with("note", "added last"));
    }
    byte[] damaged = bytes.toByteArray();
    damaged[(int) ParityFixtures.blocks(damaged, 3).get(0).end() - 1] ^= 1;
    damaged[(int) ParityFixtures.blocks(damaged, 1).get(1).end() - 1] ^= 1;
    ByteArrayOutputStream good = new ByteArrayOutputStream();
    assertEquals(
        List.of("the last changes to the metadata", "the attachment note"),
        Archives.recover(ByteSource.of(damaged), good, done -> {}).otherLosses());
    try (TarnReader reader = Fixtures.open(good.toByteArray())) {
      assertEquals(
          "dropped the last changes to the metadata, the attachment note in recovering from damage",
          reader.metadata().losses().get(0).method());
    }
  }

  @Test
  void aDamagedSkippableBlockIsALoss() throws IOException {
    Path corpus = Path.of(System.getProperty("tarn.root"), "conformance-tests", "corpus");
    try (ByteSource damaged =
        ByteSource.of(corpus.resolve("0247-flipped-bit-in-a-skippable-block.tarn"))) {
      assertEquals(
          new Recovery(4, List.of(), false, List.of("a skippable block of kind 200")),
          Archives.recover(damaged, new ByteArrayOutputStream(), done -> {}));
    }
  }

  @Test
  void aCutCopyMayHaveLostMoreThanItShows() throws IOException {
    byte[] archive = Fixtures.pack(frames(0, 12, 50), WRITING.withFramesPerSet(SET));
    ByteSource half = ByteSource.of(Arrays.copyOf(archive, archive.length / 2));
    assertEquals(
        new Recovery(4, List.of(new FrameRange(4, 8)), true, List.of()),
        Archives.recover(half, new ByteArrayOutputStream(), done -> {}));
    ByteSource nearlyAll = ByteSource.of(Arrays.copyOf(archive, archive.length - 1));
    assertTrue(Archives.recover(nearlyAll, new ByteArrayOutputStream(), done -> {}).isComplete());
  }

  @Test
  void refusesAFileWithoutAnyBlock() {
    ByteSource noise = ByteSource.of(new byte[1000]);
    assertThrows(
        NotTarnException.class,
        () -> Archives.recover(noise, new ByteArrayOutputStream(), done -> {}));
  }
}
