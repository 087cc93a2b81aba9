package org.tarn.formats.internal.recipe;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/** Amounts to add to a few of a series of whole numbers, which are taken in order. */
public final class Fixes {
  private static final int UP = 0;
  private static final int DOWN = 1;
  private static final int STATED = 2;

  private final PayloadReader in;
  private long untilNext;
  private long amount;

  /** Collects the amounts of one number after another. */
  public static final class Writer {
    private final PayloadWriter out = new PayloadWriter();
    private long passed;

    public void add(long amount) {
      if (amount == 0) {
        passed++;
        return;
      }
      int kind = amount == 1 ? UP : amount == -1 ? DOWN : STATED;
      out.varint(3 * passed + kind);
      if (kind == STATED) {
        out.svarint(amount);
      }
      passed = 0;
    }

    public ByteBuffer finish() {
      return ByteBuffer.wrap(out.toByteArray());
    }
  }

  public Fixes(ByteBuffer bytes) throws DamagedPayloadException {
    in = new PayloadReader(bytes);
    load();
  }

  /** Writes what {@link Writer#finish} gave as a field. */
  public static void write(ByteBuffer fixes, PayloadWriter out) {
    byte[] bytes = new byte[fixes.remaining()];
    fixes.duplicate().get(bytes);
    out.section(bytes);
  }

  /** Returns the amount for the next number. */
  public long next() throws DamagedPayloadException {
    if (untilNext-- != 0) {
      return 0;
    }
    long due = amount;
    load();
    return due;
  }

  public void requireEnd() throws DamagedPayloadException {
    if (untilNext >= 0) {
      throw new DamagedPayloadException("a fix lies beyond the last number");
    }
  }

  private void load() throws DamagedPayloadException {
    untilNext = -1;
    if (in.remaining() > 0) {
      long code = in.varint();
      long kind = Long.remainderUnsigned(code, 3);
      untilNext = Long.divideUnsigned(code, 3);
      amount = kind == UP ? 1 : kind == DOWN ? -1 : in.svarint();
    }
  }
}
