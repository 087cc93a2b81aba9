package org.tarn.standard.molecularfloat.map;

import java.util.Arrays;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitWriter;
import org.tarn.coding.Zigzag;

/** Collects the values that a map misses, in rising order. */
public final class ExceptionWriter {
  static final int ORDER_BITS = 5;

  private final int width;
  private int[] gaps = new int[16];
  private long[] wanted = new long[16];
  private long[] errors = new long[16];
  private int count;
  private int next;

  public ExceptionWriter(TileType type) {
    width = Byte.SIZE * type.width();
  }

  /** Compares a tile's values, from an index on, with the first of another. */
  void addDifferences(Tile tile, int at, Tile joined, int length) {
    for (int i = 0; i < length; i++) {
      long bits = TileValues.bits(tile, at + i);
      long error = bits - TileValues.bits(joined, i);
      if (error != 0) {
        add(at + i, bits, error);
      }
    }
  }

  private void add(int position, long bits, long error) {
    if (count == gaps.length) {
      gaps = Arrays.copyOf(gaps, 2 * count);
      wanted = Arrays.copyOf(wanted, 2 * count);
      errors = Arrays.copyOf(errors, 2 * count);
    }
    gaps[count] = position - next;
    wanted[count] = bits;
    errors[count++] = error;
    next = position + 1;
  }

  public byte[] toByteArray() {
    int order = bestOrder();
    BitWriter out = new BitWriter();
    out.writeExpGolomb(count);
    out.write(order, ORDER_BITS);
    for (int i = 0; i < count; i++) {
      out.writeExpGolomb(gaps[i] >> order);
      out.write(gaps[i], order);
      long code = Zigzag.encode(errors[i]);
      boolean whole = code >>> (width / 2) != 0;
      out.writeBit(whole);
      if (whole) {
        out.write(wanted[i], width);
      } else {
        out.writeExpGolomb(code - 1);
      }
    }
    return out.toByteArray();
  }

  private int bestOrder() {
    int order = 0;
    while (gapBits(order + 1) < gapBits(order)) {
      order++;
    }
    return order;
  }

  private long gapBits(int order) {
    long bits = 0;
    for (int i = 0; i < count; i++) {
      bits += order + 63 - 2 * Integer.numberOfLeadingZeros((gaps[i] >> order) + 1);
    }
    return bits;
  }
}
