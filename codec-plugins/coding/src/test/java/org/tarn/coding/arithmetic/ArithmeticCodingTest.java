package org.tarn.coding.arithmetic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tarn.codec.DamagedPayloadException;

class ArithmeticCodingTest {
  private static RangeDecoder open(byte[] stream) throws DamagedPayloadException {
    return new RangeDecoder(ByteBuffer.wrap(stream).order(ByteOrder.LITTLE_ENDIAN));
  }

  @Property(tries = 60, seed = "1")
  void mixedValuesComeBack(@ForAll long seed, @ForAll @IntRange(max = 31) int width)
      throws DamagedPayloadException {
    long[] values = new Random(seed).longs(1500).map(v -> v >>> 1 >>> v).toArray();
    RangeEncoder out = new RangeEncoder();
    AdaptiveEncoder encoder = new AdaptiveEncoder(out, width);
    for (int i = 0; i < values.length; i++) {
      encoder.write((int) values[i]);
      out.writeBits(values[i], i % 64);
      out.writeUniform((int) (values[i] % (i + 1)), i + 1);
    }
    RangeDecoder in = open(out.finish());
    AdaptiveDecoder decoder = new AdaptiveDecoder(in, width);
    for (int i = 0; i < values.length; i++) {
      assertEquals(values[i] & ((1L << width) - 1), decoder.read());
      assertEquals(values[i] & ((1L << i % 64) - 1), in.readBits(i % 64));
      assertEquals(values[i] % (i + 1), in.readUniform(i + 1));
    }
    in.finish();
  }

  @Test
  void aCarryRunsThroughManyWords() throws DamagedPayloadException {
    // These values keep the range astride one half until the last of them settles on it.
    byte[] half = new byte[80];
    half[3] = 0x40;
    RangeDecoder in = open(half);
    RangeEncoder out = new RangeEncoder();
    for (int i = 0; i < 300; i++) {
      out.writeUniform(in.readUniform(3), 3);
    }
    out.writeUniform(999, 1000);
    assertArrayEquals(Arrays.copyOf(half, 48), Arrays.copyOf(out.finish(), 48));
  }

  @Test
  void costsLittleMoreThanTheEntropy() {
    Random random = new Random(2);
    RangeEncoder out = new RangeEncoder();
    AdaptiveEncoder encoder = new AdaptiveEncoder(out, 20);
    int count = 100_000;
    for (int i = 0; i < count; i++) {
      encoder.write((int) Math.round(20 * random.nextGaussian()));
    }
    double entropy = Math.log(20 * Math.sqrt(2 * Math.PI * Math.E)) / Math.log(2);
    assertEquals(entropy, 8.0 * out.finish().length / count, 0.01 * entropy);
  }

  @Test
  void rejectsAStreamOfTheWrongLength() throws DamagedPayloadException {
    assertThrows(DamagedPayloadException.class, () -> open(new byte[7]));
    RangeDecoder tooShort = open(new byte[8]);
    assertThrows(DamagedPayloadException.class, () -> tooShort.readBits(40));
    assertThrows(DamagedPayloadException.class, open(new byte[9])::finish);
  }

  @Test
  void rejectsACodeOutsideTheRange() throws DamagedPayloadException {
    assertThrows(DamagedPayloadException.class, () -> open(new byte[] {0, 0, 0, -128, 0, 0, 0, 0}));
    RangeDecoder in = open(new byte[] {-1, -1, -1, 127, -2, -1, -1, -1});
    assertThrows(DamagedPayloadException.class, () -> in.readUniform(2));
  }
}
