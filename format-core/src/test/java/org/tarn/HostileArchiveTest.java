package org.tarn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tarn.data.Topology;
import org.tarn.internal.layout.Limits;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;

/** Archives at the limits, and archives made to take quadratic time. */
class HostileArchiveTest {
  private static Recovery recover(byte[] archive, OutputStream out) throws IOException {
    return Archives.recover(ByteSource.of(archive), out, done -> {});
  }

  @Test
  void recoveryReadsAFileOfStrayHeadersABoundedNumberOfTimes() throws IOException {
    for (boolean overlapping : new boolean[] {false, true}) {
      byte[] file = HostileArchives.headers(4000, overlapping);
      CountingSource source = new CountingSource(file);
      Archives.recover(source, OutputStream.nullOutputStream(), done -> {});
      assertTrue(source.bytes < 400L * file.length, source.bytes + " bytes were read");
    }
  }

  @Test
  void attachmentsPastTheLimitAreRefusedAndLeftOutByRecovery() throws IOException {
    byte[] archive = HostileArchives.attachments(Limits.ATTACHMENTS + 1);
    CorruptException refusal =
        assertThrows(
            CorruptException.class, () -> TarnStreamReader.open(new ByteArrayInputStream(archive)));
    assertTrue(refusal.getMessage().contains("limit of 65536"));
    ByteArrayOutputStream good = new ByteArrayOutputStream();
    assertEquals(List.of("the attachment a65536"), recover(archive, good).otherLosses());
    assertTrue(Fixtures.verify(good.toByteArray()).closedCleanly());
  }

  @Test
  void metadataThatOutgrowsItsLimitWhenRewrittenDoesNotStopRecovery() throws IOException {
    String loss = "{\"channel\":\"\",\"method\":\"\",\"promise\":\"none\"}";
    String filler = "x".repeat(Limits.METADATA_BYTES - 200);
    byte[] archive =
        HostileArchives.metadata(
            "{\"producer\":\""
                + filler
                + "\",\"losses\":["
                + String.join(",", loss, loss, loss)
                + "]}");
    ByteArrayOutputStream good = new ByteArrayOutputStream();
    assertEquals(List.of("the metadata"), recover(archive, good).otherLosses());
    assertTrue(Fixtures.verify(good.toByteArray()).closedCleanly());

    try (TarnReader reader = Fixtures.open(archive);
        TarnWriter writer = TarnWriter.create(OutputStream.nullOutputStream(), Fixtures.WRITING)) {
      assertThrows(IllegalArgumentException.class, () -> writer.copyFrom(reader));
      writer.write(Fixtures.frame(0, 3));
      assertEquals(1, writer.frameCount());
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void countingAtomsWalksASharedMoleculeOnce() {
    Topology.Residue residue =
        Fixtures.argon(1).groups().get(0).molecule().chains().get(0).residues().get(0);
    Topology.Chain chain = new Topology.Chain("", "", Collections.nCopies(300_000, residue));
    Topology.Molecule molecule = new Topology.Molecule("", List.of(chain), List.of());
    Topology.Group one = new Topology.Group(molecule, 1, 0, 0);
    assertEquals(90_000_000_000L, new Topology(Collections.nCopies(300_000, one)).atomCount());
    Topology.Group most = new Topology.Group(molecule, Integer.MAX_VALUE, 0, 0);
    assertEquals(Long.MAX_VALUE, new Topology(Collections.nCopies(300_000, most)).atomCount());
  }
}
