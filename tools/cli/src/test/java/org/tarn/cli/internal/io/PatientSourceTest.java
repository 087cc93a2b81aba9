package org.tarn.cli.internal.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.tarn.Archives;
import org.tarn.cli.Run;
import org.tarn.io.ByteSource;

class PatientSourceTest {
  private static final long DEAD = 20 * 4096;

  /** A file on a disk with one dead sector. */
  private static final class FailingDisk implements ByteSource {
    final ByteSource file;
    int failures;

    FailingDisk(byte[] bytes) {
      file = ByteSource.of(bytes);
    }

    @Override
    public String name() {
      return "failing";
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public void read(long position, byte[] target, int offset, int length) throws IOException {
      if (position < DEAD + 4096 && position + length > DEAD) {
        failures++;
        throw new IOException("Input/output error");
      }
      file.read(position, target, offset, length);
    }

    @Override
    public void close() {}
  }

  @Test
  void aSectorThatCannotBeReadIsRepairedAndNotTriedAgain() throws IOException {
    byte[] archive =
        Run.tarn("pack", Run.EXAMPLE, "-o", "-", "--codec", "raw", "--parity", "2%").bytes();
    FailingDisk disk = new FailingDisk(archive);
    PatientSource source = new PatientSource(disk);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertTrue(Archives.repair(source, out, done -> {}).exact());
    assertArrayEquals(archive, out.toByteArray());
    assertEquals(1, source.unreadableSectors());
    assertEquals(2, disk.failures);
  }
}
