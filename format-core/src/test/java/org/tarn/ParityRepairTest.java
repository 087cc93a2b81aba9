package org.tarn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.frames;
import static org.tarn.ParityFixtures.ATOMS;
import static org.tarn.ParityFixtures.PLAIN;
import static org.tarn.ParityFixtures.PROTECTED;
import static org.tarn.ParityFixtures.SECTOR;
import static org.tarn.ParityFixtures.assertRepairs;
import static org.tarn.ParityFixtures.assertRepairsBurst;
import static org.tarn.ParityFixtures.blocks;
import static org.tarn.ParityFixtures.protection;
import static org.tarn.ParityFixtures.spoil;
import static org.tarn.internal.layout.ParityBlocks.CHECKSUMS;
import static org.tarn.internal.layout.ParityBlocks.SHARDS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.io.ByteSource;

/** What 2% of parity promises for an archive of 10 MB, and what becomes of other sizes. */
class ParityRepairTest {
  private static final int FRAMES = 100;
  private static byte[] archive;

  @BeforeAll
  static void pack() throws IOException {
    archive = Fixtures.pack(frames(0, FRAMES, ATOMS), PROTECTED);
  }

  @Test
  void growsByLittleMoreThanWasAskedWhateverTheThreads() throws IOException {
    int plain = Fixtures.pack(frames(0, FRAMES, ATOMS), PLAIN).length;
    assertTrue(plain >= 10_000_000 && archive.length <= plain * 1.023, archive.length + " bytes");
    assertEquals(2, protection(archive).percent());
    assertTrue(protection(archive).isComplete());
    assertEquals(List.of(), ParityFixtures.warningsOf(archive));
    assertArrayEquals(archive, Fixtures.pack(frames(0, FRAMES, ATOMS), PROTECTED.withThreads(3)));
    assertRepairs(archive, archive, "no damage");
  }

  @Test
  void repairsABurstOfOnePercentAtBothEndsAndAllOverTheParity() throws IOException {
    int burst = archive.length / 100;
    assertRepairsBurst(archive, 0, burst);
    assertRepairsBurst(archive, archive.length / 2, burst);
    for (long start = archive.length - 4L * burst; start < archive.length; start += burst / 4) {
      assertRepairsBurst(archive, start, burst);
    }
    assertRepairs(archive, Arrays.copyOf(archive, archive.length - burst), "a cut");
  }

  @Test
  void repairsTenScatteredSectors() throws IOException {
    for (int seed = 0; seed < 100; seed++) {
      byte[] damaged = archive.clone();
      new Random(seed).ints(10, 0, archive.length).forEach(at -> spoil(damaged, at, SECTOR));
      assertRepairs(archive, damaged, "seed " + seed);
    }
  }

  @Test
  void repairsTheSeamsBetweenGroupsAndParityWithinThem() throws IOException {
    int group = 20 << 20;
    byte[] large = Fixtures.pack(frames(0, 350, ATOMS), PROTECTED);
    List<BlockHeader> parity = blocks(large, CHECKSUMS, SHARDS);
    assertEquals(6, parity.size());
    int burst = group / 100;
    assertRepairsBurst(large, group - burst / 2, burst);
    for (BlockHeader header : parity) {
      assertRepairsBurst(large, header.offset() - burst / 2, burst);
    }
    assertRepairsBurst(large, large.length - burst, burst);
    // Each group takes one burst, and the second's falls on the parity that the first one needs.
    byte[] twice = spoil(large.clone(), parity.get(1).offset() + SECTOR, burst);
    assertRepairs(large, spoil(twice, 1 << 20, burst + 10 * SECTOR), "data and its parity");
  }

  @Test
  void beyondTheParityKeepsOnlyRightFramesAndRecordsTheRest() throws IOException {
    byte[] damaged = spoil(archive.clone(), 3_000_000, 400_000);
    assertFalse(Archives.canRepair(ByteSource.of(damaged)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Repair repair = Archives.repair(ByteSource.of(damaged), out, done -> {});
    assertFalse(repair.exact() || repair.recovery().isComplete());
    assertTrue(protection(out.toByteArray()).isComplete());
    assertEquals(List.of(), ParityFixtures.warningsOf(out.toByteArray()));
    try (TarnReader reader = Fixtures.open(out.toByteArray())) {
      assertEquals(FRAMES - 12, reader.frameCount());
      for (long ordinal = 0; ordinal < reader.frameCount(); ordinal++) {
        Frame frame = reader.read(ordinal);
        Frame original = Fixtures.frame(frame.step().orElseThrow() / 100, ATOMS);
        assertEquals(Fixtures.spell(original), Fixtures.spell(frame));
      }
      assertEquals(
          List.of(Metadata.Loss.dropped("", "12 frames (24-35) in recovering from damage")),
          reader.metadata().losses());
    }
  }

  @Test
  void repairsTheStripesThatItCanWhenOneIsPastRepair() throws IOException {
    byte[] damaged = archive.clone();
    // There are four stripes. The first loses 20 shards within one set, and the second a bit.
    for (int shard = 40; shard < 120; shard += 4) {
      damaged[shard * SECTOR] ^= 1;
    }
    damaged[1001 * SECTOR] ^= 1;
    Repair repair = Archives.repair(ByteSource.of(damaged), new ByteArrayOutputStream(), n -> {});
    assertEquals(1, repair.repairedBytes());
    assertEquals(FRAMES - 6, repair.recovery().frames());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 12, 40})
  void aTinyArchiveSurvivesASectorAnywhere(int frameCount) throws IOException {
    byte[] tiny = Fixtures.pack(frames(0, frameCount, 30), PROTECTED);
    for (int start = 1 - SECTOR; start < tiny.length; start += 97) {
      assertRepairsBurst(tiny, start, SECTOR);
    }
  }

  @Test
  void repairsEachByteOfASmallArchive() throws IOException {
    byte[] small = Fixtures.pack(frames(0, 7, 2), PROTECTED.withTopology(Fixtures.argon(2)));
    BlockHeader shards = blocks(small, SHARDS).get(0);
    for (int at = 0; at < small.length; at++) {
      if (at < shards.offset() + 100 || at > shards.end() - 10) {
        byte[] damaged = small.clone();
        damaged[at] ^= 2;
        assertRepairs(small, damaged, "byte " + at);
      }
    }
  }

  @Test
  void frequentFlushesCostNoParity() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, PROTECTED)) {
      for (Frame frame : frames(0, 500, 1000)) {
        writer.write(frame);
        writer.flush();
      }
    }
    long parity = protection(bytes.toByteArray()).parityBytes();
    assertTrue(parity <= 0.023 * (double) (bytes.size() - parity), parity + " bytes");
    assertRepairsBurst(bytes.toByteArray(), bytes.size() - 100_000, 100_000);
  }

  @Test
  void theParityOfALongAttachmentWaitsForItsEnd() throws IOException {
    byte[] noise = new byte[54 << 20];
    new Random(1).nextBytes(noise);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(110 << 20);
    // Two groups are full before the last piece, and their parity exceeds what is kept in memory.
    try (TarnWriter writer = TarnWriter.create(bytes, PLAIN.withParity(50))) {
      writer.attach("noise", noise.length, new ByteArrayInputStream(noise));
    }
    byte[] file = bytes.toByteArray();
    assertEquals(List.of(), ParityFixtures.warningsOf(file));
    assertTrue(Archives.canRepair(ByteSource.of(spoil(file, 25 << 20, 1 << 20))));
  }
}
