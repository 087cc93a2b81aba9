package org.tarn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.ParityFixtures.ATOMS;
import static org.tarn.ParityFixtures.PLAIN;
import static org.tarn.ParityFixtures.SECTOR;
import static org.tarn.ParityFixtures.blocks;
import static org.tarn.ParityFixtures.spoil;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.data.Frame;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;

/** An older document of the same length must never pass for the last metadata. */
class OlderMetadataTest {
  private static final List<String> OUTDATED = List.of("the last changes to the metadata");

  @Test
  void aBurstOverBothCopiesLeavesNone() throws IOException {
    byte[] archive = corrected(12, PLAIN);
    long start = metadata(archive, 2).offset();
    spoil(archive, start, (int) (metadata(archive, 1).end() - start));
    assertThrows(CorruptException.class, () -> temperature(archive));
    assertEquals(OUTDATED, lossesOf(archive));
  }

  @Test
  void oneSectorLeavesACopy() throws IOException {
    byte[] archive = corrected(12, PLAIN);
    BlockHeader last = metadata(archive, 1);
    spoil(archive, last.end() - SECTOR, SECTOR);
    assertEquals("310", temperature(archive));
    assertEquals(List.of(), lossesOf(archive));
  }

  @Test
  void anArchiveThatOnlyItsParityMakesLongHasNoCopy() throws IOException {
    byte[] archive = eraseLast(corrected(8, PLAIN.withParity(50)));
    assertTrue(archive.length > 1_000_000);
    assertThrows(CorruptException.class, () -> temperature(archive));
  }

  @Test
  void recoverNamesTheLossInAShortArchive() throws IOException {
    assertEquals(OUTDATED, lossesOf(eraseLast(corrected(1, PLAIN))));
  }

  private static byte[] corrected(int frames, WriterOptions options) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, options)) {
      writer.updateMetadata(metadata -> metadata.with("kelvin", "300"));
      for (Frame frame : Fixtures.frames(0, frames, ATOMS)) {
        writer.write(frame);
      }
      writer.flush();
      writer.updateMetadata(metadata -> metadata.with("kelvin", "310"));
    }
    return bytes.toByteArray();
  }

  private static BlockHeader metadata(byte[] archive, int fromTheEnd) throws IOException {
    List<BlockHeader> all = blocks(archive, 1);
    return all.get(all.size() - fromTheEnd);
  }

  private static byte[] eraseLast(byte[] archive) throws IOException {
    BlockHeader last = metadata(archive, 1);
    return spoil(archive, last.offset(), (int) (last.end() - last.offset()));
  }

  private static String temperature(byte[] archive) throws IOException {
    try (TarnReader reader = Fixtures.open(archive)) {
      return String.valueOf(reader.metadata().user().get("kelvin"));
    }
  }

  private static List<String> lossesOf(byte[] archive) throws IOException {
    return Archives.recover(ByteSource.of(archive), new ByteArrayOutputStream(), done -> {})
        .otherLosses();
  }
}
