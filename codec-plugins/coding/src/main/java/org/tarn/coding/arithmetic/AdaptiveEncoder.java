package org.tarn.coding.arithmetic;

/**
 * Writes values at the cost of their frequency so far. A value's first appearance is an escape
 * symbol and its plain bits. Several encoders, each with its own counts, may share a stream.
 */
public final class AdaptiveEncoder {
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private final RangeEncoder out;
  private final int width;
  private final FenwickTree counts = new FenwickTree();

  /** An open hash table of a value above its symbol. No value has symbol 0, so 0 is a free slot. */
  private long[] slots = new long[64];

  /** Creates the encoder of values of 0 to 31 bits. */
  public AdaptiveEncoder(RangeEncoder out, int width) {
    this.out = out;
    this.width = width;
  }

  /** Writes a value modulo 2 to the power of the width. */
  public void write(int value) {
    int wrapped = value & ((1 << width) - 1);
    int slot = slotOf(wrapped);
    int symbol = (int) slots[slot];
    counts.write(symbol, out);
    if (symbol == FenwickTree.ESCAPE) {
      introduce(wrapped, slot);
    }
  }

  private void introduce(int value, int slot) {
    out.writeBits(value, width);
    int symbol = counts.addSymbol();
    slots[slot] = (long) value << Integer.SIZE | symbol;
    if (symbol > slots.length / 2) {
      long[] entries = slots;
      slots = new long[2 * entries.length];
      for (long entry : entries) {
        if (entry != 0) {
          slots[slotOf((int) (entry >>> Integer.SIZE))] = entry;
        }
      }
    }
  }

  private int slotOf(int value) {
    int mask = slots.length - 1;
    int slot = (value * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] >>> Integer.SIZE != value && slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
