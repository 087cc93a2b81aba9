package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.dialect;
import static org.tarn.formats.Imported.ofDialect;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** DCD as CP2K and some older programs write it. */
class DcdDialectsTest {
  @Test
  void cp2kGivesItsStepSizeInFemtoseconds() throws IOException {
    Imported read = ofDialect("cp2k-step-size-in-fs.dcd");
    assertEquals(List.of(0.0, 0.005, 0.010), read.times());
    assertEquals("ps", read.frame(0).timeUnit());
    Exported written = read.export("dcd");
    assertEquals(read.times(), written.read().times());
    // Other readers take the step size to be in AKMA.
    assertEquals(
        0.0005 / 0.04888821,
        ByteBuffer.wrap(written.bytes).order(ByteOrder.LITTLE_ENDIAN).getFloat(44),
        1e-8);
  }

  @Test
  void cp2kMarksVelocitiesAndForces() throws IOException {
    byte[] file = dialect("cp2k-velocities-VEL-magic.dcd");
    Imported read = Imported.of(file);
    assertEquals(Optional.empty(), read.frame(0).get("positions"));
    assertEquals(0.218769, read.in("nm/ps", 0, "velocities")[0], 1e-6);
    assertEquals(0.218769, read.export("dcd").read().in("nm/ps", 0, "velocities")[0], 1e-6);
    System.arraycopy("FRC ".getBytes(StandardCharsets.US_ASCII), 0, file, 4, 4);
    assertEquals("hartree/bohr", Imported.of(file).values(0, "forces").channel().unit());
  }

  @Test
  void aTitleMayBeLongerThanItsRecordStates() throws IOException {
    Imported read = ofDialect("dcd-title-record-longer-than-marker.dcd");
    assertEquals(3, read.frames().size());
    assertEquals("test", read.source().properties().get("title"));
    assertMentions(read.warnings(), "the title has 240 bytes, but its record states 160");
  }

  @Test
  void anArchiveThatTookFemtosecondsForAkmaIsMendedThroughDcd() throws IOException {
    Imported old =
        Imported.stored(
            "dcd",
            Map.of("title", "REMARK CORD DCD file created by CP2K"),
            Exported.sample(1, 0, 0),
            Exported.sample(1, 10, 5 * 0.04888821));
    assertMentions(
        old.export("trr").warnings, "48.9 times too large; unpack to .dcd and pack that");
    assertEquals(List.of(0.0, 0.005), old.export("dcd").read().times());
    assertFalse(
        ofDialect("cp2k-step-size-in-fs.dcd")
            .export("trr")
            .warnings
            .toString()
            .contains("misread"));
  }
}
