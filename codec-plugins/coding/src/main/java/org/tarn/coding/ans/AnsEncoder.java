package org.tarn.coding.ans;

import static org.tarn.coding.ans.AnsTables.ALPHABET;
import static org.tarn.coding.ans.AnsTables.ESCAPE;
import static org.tarn.coding.ans.AnsTables.ESCAPE_WIDTH_BITS;
import static org.tarn.coding.ans.AnsTables.STATES;
import static org.tarn.coding.ans.AnsTables.STATE_BITS;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.Zigzag;

/** Writes symbols last to first, so that an {@link AnsDecoder} reads them first to last. */
public final class AnsEncoder {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final int BATCH = 512;
  private static final int ROOM = 2 * BATCH;

  /** Turns a handle into the index of the slot's first transform. */
  private static final int HANDLE_SHIFT = Integer.numberOfTrailingZeros(STATES / ALPHABET);

  private final AnsTables tables;
  private final long[] work = new long[BATCH];

  /** The interleaved states, plus {@link AnsTables#STATES}, in the order of their use. */
  private final int[] states = {STATES, STATES, STATES, STATES};

  private int[] escaped = new int[64];
  private int escapes;
  private final int[] escapePlaces = new int[BATCH];
  private int escapesFound;
  private byte[] buffer;

  /** Bytes from here to the end of the buffer are final. */
  private int start;

  private long pending;
  private int pendingBits;

  /** Starts a stream whose buffer grows from the given size. */
  public AnsEncoder(AnsTables tables, int expectedBytes) {
    this.tables = tables;
    buffer = new byte[expectedBytes + ROOM];
    start = buffer.length;
  }

  /**
   * Puts a symbol for each handle from {@code from} to before {@code to} in front of all so far.
   *
   * @param offset the symbol for {@code handles[i]} is {@code symbols[offset + i]}
   * @throws IllegalArgumentException if a table has a frequency for neither symbol nor escape
   */
  public void prepend(int[] handles, int from, int to, int[] symbols, int offset) {
    for (int stop = to; stop > from; stop -= BATCH) {
      int first = Math.max(from, stop - BATCH);
      makeRoom();
      lookUp(handles, first, stop, symbols, offset);
      int fours = (stop - first) / 4;
      advanceFours(fours);
      for (int i = 4 * fours; i < stop - first; i++) {
        work[i - 3 * fours] = advanceOne(work[i]);
      }
      emit(stop - first - 3 * fours);
    }
  }

  /** Appends the stream to a payload. The encoder cannot be used afterwards. */
  public void finish(PayloadWriter out) {
    BitWriter rare = new BitWriter();
    for (int i = escapes - 1; i >= 0; i--) {
      int width = AnsTables.escapeBits(escaped[i]) - ESCAPE_WIDTH_BITS;
      rare.write(width - 1, ESCAPE_WIDTH_BITS);
      rare.write(Zigzag.encode(escaped[i]), width);
    }
    makeRoom();
    for (int state : states) {
      pending |= (long) (state - STATES) << pendingBits;
      pendingBits += STATE_BITS;
    }
    LONGS.set(buffer, start - 8, pending | 1L << pendingBits);
    out.section(rare.toByteArray());
    out.bytes(Arrays.copyOfRange(buffer, start - pendingBits / 8 - 1, buffer.length));
  }

  private void makeRoom() {
    if (start < ROOM) {
      byte[] larger = new byte[2 * buffer.length];
      System.arraycopy(buffer, 0, larger, buffer.length, buffer.length);
      start += buffer.length;
      buffer = larger;
    }
  }

  // Three short loops run faster than one that has too few registers.
  private void lookUp(int[] handles, int from, int to, int[] symbols, int offset) {
    long[] transforms = tables.transforms;
    long[] out = work;
    for (int i = from; i < to; i++) {
      int first = handles[i] >>> HANDLE_SHIFT;
      int index = symbols[offset + i] - ESCAPE;
      long transform = index > 0 && index < ALPHABET ? transforms[first + index] : 0;
      out[to - 1 - i] = transform;
      if (transform == 0) {
        escapePlaces[escapesFound++] = i;
      }
    }
    while (escapesFound > 0) {
      int i = escapePlaces[--escapesFound];
      out[to - 1 - i] = escape(symbols[offset + i], transforms[handles[i] >>> HANDLE_SHIFT]);
    }
  }

  private long escape(int symbol, long transform) {
    if (transform == 0) {
      throw new IllegalArgumentException("a table without an escape lacks the symbol " + symbol);
    }
    if (escapes == escaped.length) {
      escaped = Arrays.copyOf(escaped, 2 * escapes);
    }
    escaped[escapes++] = symbol;
    return transform;
  }

  /** Replaces every four transforms by one field: their bits, above a byte with their count. */
  private void advanceFours(int fours) {
    char[] successors = tables.successors;
    long[] fields = work;
    int first = states[0];
    int second = states[1];
    int third = states[2];
    int fourth = states[3];
    for (int i = 0; i < fours; i++) {
      long transform = fields[4 * i];
      int dropped = dropped(first, transform);
      long bits = low(first, dropped);
      int count = dropped;
      first = successors[(int) transform + (first >>> dropped)];
      transform = fields[4 * i + 1];
      dropped = dropped(second, transform);
      bits |= low(second, dropped) << count;
      count += dropped;
      second = successors[(int) transform + (second >>> dropped)];
      transform = fields[4 * i + 2];
      dropped = dropped(third, transform);
      bits |= low(third, dropped) << count;
      count += dropped;
      third = successors[(int) transform + (third >>> dropped)];
      transform = fields[4 * i + 3];
      dropped = dropped(fourth, transform);
      bits |= low(fourth, dropped) << count;
      count += dropped;
      fourth = successors[(int) transform + (fourth >>> dropped)];
      fields[i] = bits << 8 | count;
    }
    states[0] = first;
    states[1] = second;
    states[2] = third;
    states[3] = fourth;
  }

  private long advanceOne(long transform) {
    int state = states[0];
    int dropped = dropped(state, transform);
    System.arraycopy(states, 1, states, 0, 3);
    states[3] = tables.successors[(int) transform + (state >>> dropped)];
    return low(state, dropped) << 8 | dropped;
  }

  private static int dropped(int state, long transform) {
    return (state + (int) (transform >> 32)) >>> (STATE_BITS + 1);
  }

  private static long low(int state, int bits) {
    return state & ~(-1 << bits);
  }

  private void emit(int fields) {
    long bits = pending;
    int filled = pendingBits;
    int at = start;
    for (int i = 0; i < fields; i++) {
      bits |= (work[i] >>> 8) << filled;
      filled += (byte) work[i];
      LONGS.set(buffer, at - 8, bits);
      bits >>>= filled & -8;
      at -= filled >>> 3;
      filled &= 7;
    }
    pending = bits;
    pendingBits = filled;
    start = at;
  }
}
