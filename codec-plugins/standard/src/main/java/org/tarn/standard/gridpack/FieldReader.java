package org.tarn.standard.gridpack;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;

/** Turns fields into values. It looks for the end of the stream once a frame, not once a field. */
final class FieldReader {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** 2^64 / radix, rounded up, which divides any field exactly. A radix of 1 needs none. */
  private static final long[] RECIPROCALS = new long[Long.SIZE];

  private static final int[] RADICES = new int[Long.SIZE];

  static {
    for (int width = 1; width <= Radix.MAX_WIDTH; width++) {
      RADICES[width] = Radix.of(width);
      RECIPROCALS[width] = Long.divideUnsigned(-1L, Radix.of(width)) + 1;
    }
  }

  private final Layout layout;
  private final Box box;

  /** Each column's distance to its reference, above the bits of its width. */
  private final int[] steps;

  private byte[] bytes;
  private long position;
  private long end;

  FieldReader(ByteBuffer fields, Layout layout, Box box) {
    this.layout = layout;
    this.box = box;
    steps = new int[layout.columns];
    position = 8L * (fields.arrayOffset() + fields.position());
    end = position + 8L * fields.remaining();
    bytes = fields.array();
  }

  void read(Tile tile) throws DamagedPayloadException {
    long longestFrame = (long) tile.atoms() * box.bits(0, tile.components());
    for (byte width : layout.width) {
      longestFrame += width;
    }
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      if (frame < 2) {
        prepareSteps(frame);
      }
      ensureReadable(longestFrame);
      int first = frame * layout.columns * layout.group;
      position = layout.group == 3 ? triples(tile.ints(), first) : singles(tile.ints(), first);
      if (position > end) {
        throw new DamagedPayloadException("the fields end inside frame " + frame);
      }
    }
    if (tile.framesNeeded() == tile.frames() && end - position >= 8) {
      throw new DamagedPayloadException("the payload goes on after its last field");
    }
  }

  private void prepareSteps(int frame) {
    for (int column = 0; column < steps.length; column++) {
      steps[column] =
          layout.distance(layout.reference[column]) << Layout.WIDTH_BITS
              | layout.widthIn(frame, column);
    }
  }

  /** Near the end of the array, moves to a padded copy of what is left. */
  private void ensureReadable(long bits) {
    int from = (int) (position >>> 3);
    int reach = (int) (bits >>> 3) + 2 * Long.BYTES;
    if (bytes.length - from < reach) {
      bytes = Arrays.copyOfRange(bytes, from, (int) (end >>> 3) + reach);
      position -= 8L * from;
      end -= 8L * from;
    }
  }

  private long triples(int[] values, int first) {
    byte[] in = bytes;
    long at = position;
    int to = first;
    for (int step : steps) {
      int width = step & 63;
      long escape = (1L << width) - 1;
      long field = window(in, at) & escape;
      at += width;
      if (field == escape) {
        at = unpredicted(in, at, 0, values, to);
        at = unpredicted(in, at, 1, values, to + 1);
        at = unpredicted(in, at, 2, values, to + 2);
      } else {
        int radix = RADICES[width];
        long reciprocal = RECIPROCALS[width];
        long yz = Math.multiplyHigh(field, reciprocal);
        int z = (int) Math.multiplyHigh(yz, reciprocal);
        int half = radix >> 1;
        int from = to - (step >> Layout.WIDTH_BITS);
        values[to] = values[from] + (int) field - (int) yz * radix - half;
        values[to + 1] = values[from + 1] + (int) yz - z * radix - half;
        values[to + 2] = values[from + 2] + z - half;
      }
      to += 3;
    }
    return at;
  }

  private long singles(int[] values, int first) {
    long at = position;
    int to = first;
    for (int step : steps) {
      int width = step & 63;
      long escape = (1L << width) - 1;
      long field = window(bytes, at) & escape;
      at += width;
      if (field == escape) {
        at = unpredicted(bytes, at, to % box.low.length, values, to);
      } else {
        values[to] = values[to - (step >> Layout.WIDTH_BITS)] + (int) (field - (escape >> 1));
      }
      to++;
    }
    return at;
  }

  private long unpredicted(byte[] in, long at, int component, int[] values, int to) {
    int bits = box.bits[component];
    values[to] = box.low[component] + (int) (window(in, at) & ((1L << bits) - 1));
    return at + bits;
  }

  private static long window(byte[] in, long at) {
    return (long) WORDS.get(in, (int) (at >>> 3)) >>> (at & 7);
  }
}
