package org.tarn.coding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tarn.codec.DamagedPayloadException;

class BitStreamTest {
  @Test
  void writesTheExampleOfTheSpec() {
    BitWriter out = new BitWriter();
    out.write(5, 3);
    out.writeUnary(3);
    out.write(3, 2);
    assertEquals(9, out.bitCount());
    assertArrayEquals(new byte[] {(byte) 0xC5, 1}, out.toByteArray());
  }

  @Property(seed = "1", tries = 100)
  void fieldsComeBack(@ForAll List<Long> values) throws DamagedPayloadException {
    BitWriter out = new BitWriter(0);
    for (long value : values) {
      out.write(value, Math.floorMod(value, 65));
      out.writeUnary(Math.floorMod(value, 200));
      out.writeExpGolomb(value >>> 2);
      out.writeBit(value < 0);
    }
    BitReader in = new BitReader(ByteBuffer.wrap(out.toByteArray()));
    for (long value : values) {
      int bits = Math.floorMod(value, 65);
      assertEquals(bits == 0 ? 0 : value & (-1L >>> -bits), in.readLong(bits));
      assertEquals(Math.floorMod(value, 200), in.readUnary(199));
      assertEquals(value >>> 2, in.readExpGolomb());
      assertEquals(value < 0, in.readBit());
    }
    in.requireEnd();
  }

  @Test
  void staysInsideItsBuffer() {
    ByteBuffer zeros = ByteBuffer.wrap(new byte[] {-1, 0, 0, -1, -1, -1, -1, -1, -1, -1}, 1, 2);
    assertThrows(DamagedPayloadException.class, () -> new BitReader(zeros).read(17));
    assertThrows(DamagedPayloadException.class, () -> new BitReader(zeros).readUnary(99));
    assertThrows(DamagedPayloadException.class, () -> new BitReader(zeros).requireEnd());
  }

  @Test
  void refusesALongUnaryCode() {
    BitReader in = new BitReader(ByteBuffer.wrap(new byte[] {8}));
    assertThrows(DamagedPayloadException.class, () -> in.readUnary(2));
  }
}
