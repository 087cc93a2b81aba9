package org.tarn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.frames;
import static org.tarn.Fixtures.spell;
import static org.tarn.ParityFixtures.ATOMS;
import static org.tarn.ParityFixtures.PLAIN;
import static org.tarn.ParityFixtures.PROTECTED;
import static org.tarn.ParityFixtures.SECTOR;
import static org.tarn.ParityFixtures.assertRepairs;
import static org.tarn.ParityFixtures.assertRepairsBurst;
import static org.tarn.ParityFixtures.blocks;
import static org.tarn.ParityFixtures.protection;
import static org.tarn.ParityFixtures.spoil;
import static org.tarn.ParityFixtures.warningsOf;
import static org.tarn.internal.layout.ParityBlocks.CHECKSUMS;
import static org.tarn.internal.layout.ParityBlocks.SHARDS;
import static org.tarn.internal.layout.ParityBlocks.SPARE_CONTENTS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.data.Frame;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;
import org.tarn.io.TruncatedException;

/** Parity that is added later: by protect, by appends, after kills and after other tools. */
class ProtectTest {
  private static final int SMALL = 200;
  private Path file;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("run.tarn");
  }

  @Test
  void protectOnlyAppendsAndOnlyOnce() throws IOException {
    byte[] plain = Fixtures.pack(frames(0, 350, ATOMS), PLAIN);
    Files.write(file, plain);
    assertEquals(new Protection(0, 0, plain.length), protection(plain));
    assertTrue(protect());
    byte[] archive = assertWhollyProtected();
    assertTrue(Arrays.equals(plain, 0, plain.length, archive, 0, plain.length));
    assertTrue(archive.length <= plain.length * 1.023);
    assertFalse(protect());
    assertFalse(Archives.protect(file, 1, done -> {}));
    assertArrayEquals(archive, bytes());
    assertRepairsBurst(archive, plain.length - 100_000, 200_000);
    assertRepairsBurst(archive, archive.length - 200_000, 200_000);
  }

  @Test
  void moreParityCoversEverythingAgain() throws IOException {
    Files.write(file, Fixtures.pack(frames(0, 20, ATOMS), PROTECTED));
    assertFalse(Archives.canRepair(ByteSource.of(spoil(bytes(), 5000, 150_000))));
    assertTrue(Archives.protect(file, 10, done -> {}));
    assertEquals(10, protection(assertWhollyProtected()).percent());
    assertRepairsBurst(bytes(), 5000, 150_000);
  }

  @Test
  void aFaultUnderGoodChecksumsIsNotCalledRepairable() throws IOException {
    Path corpus = Path.of(System.getProperty("tarn.root"), "conformance-tests", "corpus");
    byte[] faulty = Files.readAllBytes(corpus.resolve("0910-wrong-parity-shard.tarn"));
    assertThrows(CorruptException.class, () -> Fixtures.verify(faulty));
    assertFalse(Archives.canRepair(ByteSource.of(faulty)));
  }

  @Test
  void noParityIsComputedOverDamageOrACut() throws IOException {
    byte[] plain = Fixtures.pack(frames(0, 30, SMALL), PLAIN);
    byte[] damaged = spoil(plain.clone(), 50_000, 1);
    Files.write(file, damaged);
    assertThrows(CorruptException.class, this::protect);
    assertThrows(CorruptException.class, () -> append(30, 31, PROTECTED));
    assertArrayEquals(damaged, bytes());
    Files.write(file, Arrays.copyOf(plain, 50_000));
    assertThrows(TruncatedException.class, this::protect);
    assertEquals(50_000, Files.size(file));
  }

  @Test
  void anUnfinishedArchiveStaysSo() throws IOException {
    byte[] plain = Fixtures.pack(frames(0, 30, SMALL), PLAIN);
    Files.write(file, Arrays.copyOf(plain, (int) blocks(plain, 8).get(0).offset()));
    assertTrue(protect());
    assertFalse(Fixtures.verify(bytes()).closedCleanly());
    assertTrue(protection(bytes()).isComplete());
    assertFalse(protect());
    assertRepairsBurst(bytes(), 50_000, SECTOR);
    assertRepairsBurst(bytes(), bytes().length - SECTOR, SECTOR);
  }

  @Test
  void aKilledProtectIsFinishedByTheNext() throws IOException {
    byte[] plain = Fixtures.pack(frames(0, 30, SMALL), PLAIN);
    Files.write(file, plain);
    protect();
    byte[] whole = bytes();
    for (int length : cutsAfter(plain.length, whole)) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertTrue(protect(), "cut at " + length);
      assertRepairsBurst(assertWhollyProtected(), length - SECTOR / 2, SECTOR);
    }
  }

  @Test
  void anAppendGoesOnProtectingWhereverTheWriterWasKilled() throws IOException {
    byte[] whole = Fixtures.pack(frames(0, 30, SMALL), PROTECTED);
    List<Integer> cuts = cutsAfter((int) blocks(whole, SPARE_CONTENTS).get(0).offset(), whole);
    cuts.addAll(List.of(whole.length, 50_000));
    for (int length : cuts) {
      Files.write(file, Arrays.copyOf(whole, length));
      append(30, 40, PLAIN);
      byte[] archive = assertWhollyProtected();
      for (int start : List.of(0, length - SECTOR / 2, length, archive.length - SECTOR)) {
        assertRepairsBurst(archive, start, SECTOR);
      }
    }
  }

  @Test
  void parityThatAKilledWriterOnlyAnnouncedIsNotRebuiltOverLaterBytes() throws IOException {
    byte[] whole = Fixtures.pack(frames(0, 30, SMALL), PLAIN.withParity(20));
    int cut = (int) blocks(whole, SHARDS).get(0).offset();
    Files.write(file, Arrays.copyOf(whole, cut));
    append(30, 31, PLAIN);
    byte[] archive = assertWhollyProtected();
    for (int start = cut - 200; start < archive.length; start += 211) {
      assertRepairsBurst(archive, start, 50);
    }
  }

  @Test
  void anAppendCoversALongArchiveThatHadNoParity() throws IOException {
    Files.write(file, Fixtures.pack(frames(0, 350, ATOMS), PLAIN));
    append(0, 0, PROTECTED);
    byte[] archive = assertWhollyProtected();
    append(0, 0, PLAIN);
    assertArrayEquals(archive, bytes());
    assertRepairsBurst(archive, 0, 200_000);
  }

  @Test
  void whatAToolWithoutParityAppendsIsReportedAndThenCovered() throws IOException {
    byte[] first = Fixtures.pack(frames(0, 30, SMALL), PROTECTED);
    Files.write(file, first);
    append(30, 40, PLAIN.withParity(0));
    byte[] mixed = bytes();
    long oldClosing = blocks(first, 8).get(0).offset();
    assertEquals(mixed.length - oldClosing, protection(mixed).unprotectedBytes());
    assertEquals(1, warningsOf(mixed).size());
    assertRepairsBurst(mixed, 50_000, SECTOR);
    assertRepairsBurst(mixed, first.length - SECTOR, SECTOR);
    assertFalse(Archives.canRepair(ByteSource.of(spoil(mixed.clone(), first.length + 500, 1))));
    assertTrue(protect());
    assertRepairsBurst(assertWhollyProtected(), first.length + 500, SECTOR);
  }

  @Test
  void parityAtItsOldPlaceInAnotherFileIsIgnored() throws IOException {
    byte[] ours = Fixtures.pack(frames(0, 6, SMALL), PROTECTED);
    List<Frame> changed = new ArrayList<>(frames(0, 6, SMALL));
    changed.get(2).get("positions").orElseThrow().ints()[0]++;
    byte[] other = Fixtures.pack(changed, PROTECTED);
    int parity = (int) blocks(ours, CHECKSUMS).get(0).offset();
    int closing = (int) blocks(ours, 8).get(0).offset();
    System.arraycopy(other, parity, ours, parity, closing - parity);
    Files.write(file, Arrays.copyOf(ours, closing));
    append(0, 0, PLAIN.withParity(0));
    byte[] stale = bytes();
    assertEquals(1, warningsOf(stale).size());
    assertEquals(stale.length, protection(stale).unprotectedBytes());
    assertRepairs(stale, stale, "no damage");

    // The parity makes the other file's tile of this one, checksums and all. Only the hash knows.
    BlockHeader tile = blocks(stale, 6).get(0);
    byte[] damaged = spoil(stale.clone(), tile.offset(), BlockHeader.LENGTH);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertFalse(Archives.repair(ByteSource.of(damaged), out, done -> {}).recovery().isComplete());
    assertEquals(List.of(), spell(out.toByteArray()));

    assertTrue(protect());
    assertWhollyProtected();

    Files.write(file, stale);
    append(6, 7, PLAIN);
    assertRepairsBurst(assertWhollyProtected(), tile.offset(), BlockHeader.LENGTH);
  }

  @Test
  void staleParityIsFoundFarIntoALargeFile() throws IOException {
    Files.write(file, Fixtures.pack(frames(0, 6, SMALL), PROTECTED));
    try (TarnWriter writer = TarnWriter.append(file, PLAIN)) {
      writer.attach("large", 33 << 20, new ByteArrayInputStream(noise(33 << 20)));
    }
    byte[] start = bytes();
    List<byte[]> versions = new ArrayList<>();
    for (String value : List.of("a", "b")) {
      Files.write(file, start);
      try (TarnWriter writer = TarnWriter.append(file, PLAIN)) {
        writer.updateMetadata(metadata -> metadata.with("key", value));
      }
      versions.add(bytes());
    }
    byte[] mixed = versions.get(0);
    assertTrue(protection(mixed).isComplete());
    List<BlockHeader> lists = blocks(mixed, CHECKSUMS);
    int parity = (int) lists.get(lists.size() - 2).offset();
    System.arraycopy(versions.get(1), parity, mixed, parity, mixed.length - parity);
    assertFalse(protection(mixed).isComplete());
  }

  private static byte[] noise(int length) {
    return spoil(new byte[length], 0, length);
  }

  @Test
  void damageDoesNotMakeParityStale() throws IOException {
    byte[] archive = Fixtures.pack(frames(0, 30, SMALL), PROTECTED);
    for (BlockHeader header : blocks(archive, 1, 5, 6)) {
      for (long at : new long[] {header.offset(), header.end() - 8}) {
        assertTrue(protection(spoil(archive.clone(), at, 8)).isComplete(), "damage at " + at);
      }
    }
  }

  @Test
  void aCopyHasItsOwnParityOrSaysThatItHasNone() throws IOException {
    byte[] source = Fixtures.pack(frames(0, 30, SMALL), PROTECTED);
    List<String> warnings = new ArrayList<>();
    assertEquals(1, blocks(copy(source, PROTECTED.withWarnings(warnings::add)), SHARDS).size());
    assertEquals(List.of(), warnings);
    assertEquals(0, protection(copy(source, PLAIN.withWarnings(warnings::add))).parityBytes());
    assertEquals(List.of("archive in memory has parity, and its copy has none"), warnings);
  }

  private static byte[] copy(byte[] source, WriterOptions options) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, options);
        TarnReader reader = Fixtures.open(source)) {
      writer.copyFrom(reader);
    }
    return bytes.toByteArray();
  }

  /** Returns lengths at, in the header of, and in the payload of each block from an offset on. */
  private static List<Integer> cutsAfter(int offset, byte[] archive) throws IOException {
    List<Integer> cuts = new ArrayList<>();
    for (BlockHeader header : blocks(archive, 8, 9, 16, CHECKSUMS, SHARDS, SPARE_CONTENTS)) {
      if (header.offset() >= offset) {
        int start = (int) header.offset();
        cuts.addAll(List.of(start, start + 9, (int) header.end() - 1));
      }
    }
    return cuts;
  }

  private byte[] assertWhollyProtected() throws IOException {
    byte[] archive = bytes();
    assertTrue(Fixtures.verify(archive).closedCleanly());
    assertEquals(List.of(), warningsOf(archive));
    assertTrue(protection(archive).isComplete());
    return archive;
  }

  private void append(int from, int to, WriterOptions options) throws IOException {
    try (TarnWriter writer = TarnWriter.append(file, options)) {
      for (Frame frame : frames(from, to, SMALL)) {
        writer.write(frame);
      }
    }
  }

  private boolean protect() throws IOException {
    return Archives.protect(file, done -> {});
  }

  private byte[] bytes() throws IOException {
    return Files.readAllBytes(file);
  }
}
