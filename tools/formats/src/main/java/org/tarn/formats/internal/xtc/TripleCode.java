package org.tarn.formats.internal.xtc;

/**
 * Three bounded integers stored as the one number {@code (x * sizeY + y) * sizeZ + z}. Its bytes
 * are written lowest first, and the last has only the bits that remain.
 *
 * <p>A number that fits a window is one byte swap away from the stream, and is split by multiplying
 * with reciprocals. Longer ones, up to 72 bits, take two limbs.
 */
final class TripleCode {
  final int bits;
  final int sizeY;
  final int sizeZ;

  private final long wholeBytesMask;
  private final long lastByteMask;
  private final int lastByteGap;
  private final long reciprocalY;
  private final long reciprocalZ;
  private final int shiftY;
  private final int shiftZ;

  TripleCode(int bits, int sizeY, int sizeZ) {
    this.bits = bits;
    this.sizeY = sizeY;
    this.sizeZ = sizeZ;
    wholeBytesMask = (1L << (bits & ~7)) - 1;
    lastByteMask = ((1L << bits) - 1) & ~wholeBytesMask;
    lastByteGap = -bits & 7;
    shiftY = Integer.SIZE - Integer.numberOfLeadingZeros(sizeY - 1);
    shiftZ = Integer.SIZE - Integer.numberOfLeadingZeros(sizeZ - 1);
    reciprocalY = reciprocal(sizeY, shiftY);
    reciprocalZ = reciprocal(sizeZ, shiftZ);
  }

  /** Returns the code with as many bits as the product of the sizes has. */
  static TripleCode forSizes(int sizeX, int sizeY, int sizeZ) {
    long xy = (long) sizeX * sizeY;
    long high = Math.multiplyHigh(xy, sizeZ);
    int bits =
        high == 0
            ? Long.SIZE - Long.numberOfLeadingZeros(xy * sizeZ)
            : 2 * Long.SIZE - Long.numberOfLeadingZeros(high);
    return new TripleCode(bits, sizeY, sizeZ);
  }

  /** Returns 2^(62 + shift) / size + 1, which divides every number below 2^61 exactly. */
  private static long reciprocal(int size, int shift) {
    long top = 1L << (30 + shift);
    return ((top / size) << 32) + ((top % size) << 32) / size + 1;
  }

  boolean fitsWindow() {
    return bits <= Bits.WINDOW;
  }

  /** Returns the number at the top of a window. */
  long number(long window) {
    long swapped = Long.reverseBytes(window);
    return (swapped & wholeBytesMask) | ((swapped >>> lastByteGap) & lastByteMask);
  }

  long divideByY(long number) {
    return Math.multiplyHigh(number << 2, reciprocalY) >>> shiftY;
  }

  long divideByZ(long number) {
    return Math.multiplyHigh(number << 2, reciprocalZ) >>> shiftZ;
  }

  /** Reads a triple of any length. An x past the range of an int comes back negative. */
  void read(byte[] bytes, long position, int[] triple) {
    long low = 0;
    long high = 0;
    for (int done = 0; done < bits; done += 8) {
      long part = Bits.field(bytes, position + done, Math.min(8, bits - done));
      if (done < 32) {
        low |= part << done;
      } else {
        high |= part << (done - 32);
      }
    }
    long highQuotient = divideByZ(high);
    long rest = (high - highQuotient * sizeZ) << 32 | low;
    long lowQuotient = divideByZ(rest);
    long xy = (highQuotient << 32) + lowQuotient;
    long x = divideByY(xy);
    triple[0] = x == (int) x ? (int) x : -1;
    triple[1] = (int) (xy - x * sizeY);
    triple[2] = (int) (rest - lowQuotient * sizeZ);
  }

  void write(BitSink sink, int x, int y, int z) {
    long xy = (long) x * sizeY + y;
    if (fitsWindow()) {
      long number = xy * sizeZ + z;
      long spread = (number & wholeBytesMask) | (number & lastByteMask) << lastByteGap;
      sink.put(Long.reverseBytes(spread) >>> -bits, bits);
    } else {
      writeLong(sink, xy, z);
    }
  }

  private void writeLong(BitSink sink, long xy, int z) {
    long low = (xy & 0xFFFFFFFFL) * sizeZ + z;
    long high = (xy >>> 32) * sizeZ + (low >>> 32);
    sink.put(Integer.toUnsignedLong(Integer.reverseBytes((int) low)), 32);
    for (int left = bits - 32; left > 0; left -= 8, high >>>= 8) {
      sink.put(high & 0xFF, Math.min(8, left));
    }
  }
}
