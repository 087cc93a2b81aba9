package org.tarn.coding.ans;

import static org.tarn.coding.ans.AnsTables.ALPHABET;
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

  private final AnsTables tables;
  private final int[] transforms = new int[BATCH];
  private final int[] bases = new int[BATCH];

  /** The interleaved states, plus {@link AnsTables#STATES}, in the order of their use. */
  private final int[] states = {STATES, STATES, STATES, STATES};

  private int[] escaped = new int[64];
  private int escapes;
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
      advance(stop - first);
      emit(stop - first);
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
    int[] bySymbol = tables.transforms;
    for (int i = 0; i < to - from; i++) {
      int handle = handles[to - 1 - i];
      int symbol = symbols[offset + to - 1 - i];
      int first = handle / (STATES / ALPHABET);
      int index = AnsTables.index(symbol);
      int transform = bySymbol[first + index];
      if (index == 0 || transform == 0) {
        transform = escape(symbol, bySymbol[first]);
      }
      transforms[i] = transform >>> 16;
      bases[i] = handle + (char) transform - STATES;
    }
  }

  private int escape(int symbol, int transform) {
    if (transform == 0) {
      throw new IllegalArgumentException("a table without an escape lacks the symbol " + symbol);
    }
    if (escapes == escaped.length) {
      escaped = Arrays.copyOf(escaped, 2 * escapes);
    }
    escaped[escapes++] = symbol;
    return transform;
  }

  /** Moves the states on, and leaves each symbol's bits in its base and their count beside it. */
  private void advance(int count) {
    char[] successors = tables.successors;
    int state = states[0];
    int second = states[1];
    int third = states[2];
    int fourth = states[3];
    for (int i = 0; i < count; i++) {
      int dropped = ((state + transforms[i]) >>> (STATE_BITS + 1)) - 1;
      int kept = state >>> dropped;
      int next = successors[bases[i] + kept];
      transforms[i] = dropped;
      bases[i] = state - (kept << dropped);
      state = second;
      second = third;
      third = fourth;
      fourth = next;
    }
    states[0] = state;
    states[1] = second;
    states[2] = third;
    states[3] = fourth;
  }

  private void emit(int count) {
    Arrays.fill(transforms, count, (count + 3) & -4, 0);
    Arrays.fill(bases, count, (count + 3) & -4, 0);
    long bits = pending;
    int filled = pendingBits;
    int at = start;
    for (int i = 0; i < count; i += 4) {
      long four = bases[i + 3];
      four = four << transforms[i + 2] | bases[i + 2];
      four = four << transforms[i + 1] | bases[i + 1];
      four = four << transforms[i] | bases[i];
      bits |= four << filled;
      filled += transforms[i] + transforms[i + 1] + transforms[i + 2] + transforms[i + 3];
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
