package org.tarn.standard.molecularfloat.map;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitReader;
import org.tarn.coding.BitWriter;
import org.tarn.standard.internal.Accelerator;
import org.tarn.standard.internal.Accelerators;

/**
 * {@link BinaryScale} for floats without steps, which nearly all data is. It gives the same bits,
 * in fewer passes and without going through doubles.
 */
final class PlainFloats {
  private static final int DIGITS = 24;
  private static final int LEADING_ONE = 1 << (DIGITS - 1);

  private final BinaryScale scale;
  private final int spare;
  private final long[] words = new long[Joiner.CHUNK * DIGITS / Long.SIZE + 1];

  private PlainFloats(BinaryScale scale) {
    this.scale = scale;
    spare = DIGITS - scale.digits();
  }

  /** Returns null unless the tile and the map are of this kind. */
  static @Nullable PlainFloats of(Tile tile, ValueMap map) {
    return tile.type() == TileType.F32
            && map.steps().isEmpty()
            && map.scale() instanceof BinaryScale binary
            && binary.digits() <= DIGITS
        ? new PlainFloats(binary)
        : null;
  }

  /**
   * Finds the points of a range and, given a stream, writes their tails. Returns false, with
   * nothing written, if they will not do for some value.
   */
  boolean split(float[] values, int from, int to, int[] points, @Nullable BitWriter out) {
    if (splitByAccelerator(values, from, to, points, out)) {
      return true;
    }
    boolean found = findPoints(values, from, to, points);
    if (found && out != null) {
      writeTails(values, from, to, points, out);
    }
    return found;
  }

  private boolean splitByAccelerator(
      float[] values, int from, int to, int[] points, @Nullable BitWriter out) {
    Accelerator accelerator = Accelerators.INSTALLED;
    if (accelerator == null) {
      return false;
    }
    int bits =
        accelerator.splitFloats(values, from, to - from, scale, points, out == null ? null : words);
    for (int done = 0; out != null && done < bits; done += Long.SIZE) {
      out.write(words[done / Long.SIZE], Math.min(Long.SIZE, bits - done));
    }
    return bits >= 0;
  }

  private boolean findPoints(float[] values, int from, int to, int[] points) {
    int bias = scale.places() - 126;
    int lost = 0;
    int used = 0;
    for (int i = from; i < to; i++) {
      int bits = Float.floatToRawIntBits(values[i]);
      int length = (bits << 1 >>> DIGITS) + bias;
      if (length >= 1 && length <= 30) {
        long mantissa = (bits & (LEADING_ONE - 1)) | LEADING_ONE;
        points[i] = (int) (mantissa << length >>> DIGITS) ^ (bits >> 31);
        used |= bits;
      } else {
        points[i] = bits >> 31;
        lost |= bits << 1;
      }
    }
    return (lost | (used & ((1 << spare) - 1))) == 0;
  }

  private void writeTails(float[] values, int from, int to, int[] points, BitWriter out) {
    long word = 0;
    int used = 0;
    for (int i = from; i < to; i++) {
      int length = scale.tailLength(points[i]);
      if (used + length > BitReader.WINDOW_BITS) {
        out.write(word, used);
        word = 0;
        used = 0;
      }
      word |= (long) ((Float.floatToRawIntBits(values[i]) >>> spare) & ~(-1 << length)) << used;
      used += length;
    }
    out.write(word, used);
  }

  /** Makes the values of a range of points, and puts them {@code shift} places later. */
  void join(BitReader in, int[] points, int from, int to, float[] values, int shift)
      throws DamagedPayloadException {
    float spacing = Math.scalb(1f, -scale.places());
    long word = in.peek();
    int used = 0;
    for (int i = from; i < to; i++) {
      int point = points[i];
      int length = scale.tailLength(point);
      if (used + length > BitReader.WINDOW_BITS) {
        in.skip(used);
        word = in.peek();
        used = 0;
      }
      int tail = (int) (word >>> used) & ~(-1 << length);
      used += length;
      int leading = Float.floatToRawIntBits((float) (point ^ (point >> 31)));
      values[i + shift] =
          Float.intBitsToFloat(leading | tail << spare | (point & Integer.MIN_VALUE)) * spacing;
    }
    in.skip(used);
  }
}
