package org.tarn.coding.arithmetic;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;

/** Reads what an {@link AdaptiveEncoder} of the same width wrote. */
public final class AdaptiveDecoder {
  private final RangeDecoder in;
  private final int width;
  private final FenwickTree counts = new FenwickTree();
  private int[] values = new int[16];

  /** Creates the decoder of values of 0 to 31 bits. */
  public AdaptiveDecoder(RangeDecoder in, int width) {
    this.in = in;
    this.width = width;
  }

  /** Reads a value. */
  public int read() throws DamagedPayloadException {
    int symbol = counts.read(in);
    return symbol == FenwickTree.ESCAPE ? readNew() : values[symbol];
  }

  /** Reads a difference, and returns its sum with a base, modulo 2 to the power of the width. */
  public int readFrom(int base) throws DamagedPayloadException {
    return (base + read()) & ((1 << width) - 1);
  }

  private int readNew() throws DamagedPayloadException {
    int symbol = counts.addSymbol();
    if (symbol == values.length) {
      values = Arrays.copyOf(values, 2 * symbol);
    }
    values[symbol] = (int) in.readBits(width);
    return values[symbol];
  }
}
