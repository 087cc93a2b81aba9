package org.tarn.coding.ans;

import static org.tarn.coding.ans.AnsTables.COUNT_SHIFT;
import static org.tarn.coding.ans.AnsTables.ESCAPE;
import static org.tarn.coding.ans.AnsTables.ESCAPE_FLAG;
import static org.tarn.coding.ans.AnsTables.ESCAPE_WIDTH_BITS;
import static org.tarn.coding.ans.AnsTables.STATES;
import static org.tarn.coding.ans.AnsTables.STATE_BITS;
import static org.tarn.coding.ans.AnsTables.SYMBOL_SHIFT;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.Zigzag;

/** Reads the symbols that an {@link AnsEncoder} wrote, first to last. */
public final class AnsDecoder {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** Escapes and the end of the stream are looked for after so many symbols. */
  private static final int BATCH = 64;

  private final int[] steps;
  private final BitReader escapes;

  /** A copy with room for one batch too many. */
  private final byte[] stream;

  private final int end;
  private int position;

  /** The interleaved states, in the order of their use. */
  private final int[] states = new int[4];

  /** Starts on the remaining bytes of a buffer that is backed by an array. */
  public AnsDecoder(AnsTables tables, ByteBuffer bytes) throws DamagedPayloadException {
    PayloadReader in = new PayloadReader(bytes);
    steps = tables.steps;
    escapes = new BitReader(in.section());
    int length = in.remaining();
    if (length >= 1 << 27) {
      throw new DamagedPayloadException("an ANS stream is longer than any tile needs");
    }
    stream = new byte[length + 3 * BATCH];
    in.rest().get(stream, 0, length);
    if (stream[0] == 0) {
      throw new DamagedPayloadException("an ANS stream lacks its start bit");
    }
    end = length * 8;
    position = Long.numberOfLeadingZeros(window(stream, 0)) + 1;
    for (int i = 0; i < states.length; i++) {
      states[i] = (int) (window(stream, position) >>> (64 - STATE_BITS));
      position += STATE_BITS;
    }
  }

  /** Replaces each table's handle in a range of an array by the next symbol, read by that table. */
  public void decode(int[] values, int from, int to) throws DamagedPayloadException {
    for (int start = from; start < to; start += BATCH) {
      int stop = Math.min(to, start + BATCH);
      int flags = decodeFours(values, start, stop);
      for (int i = stop - (stop - start) % 4; i < stop; i++) {
        flags |= decodeOne(values, i);
      }
      if (position > end) {
        throw new DamagedPayloadException("an ANS stream ends before its last symbol");
      }
      if ((flags & ESCAPE_FLAG) != 0) {
        replaceEscapes(values, start, stop);
      }
    }
  }

  /** Checks, after the last symbol, that the stream is used up and ends as every stream does. */
  public void finish() throws DamagedPayloadException {
    if (position != end || (states[0] | states[1] | states[2] | states[3]) != 0) {
      throw new DamagedPayloadException("an ANS stream does not end with its last symbol");
    }
    escapes.requireEnd();
  }

  /**
   * One load serves four symbols, which need its top 40 bits. A step is laid into the bits below,
   * and a rotation then completes the next state and consumes its bits at once.
   */
  private int decodeFours(int[] values, int from, int to) {
    int[] table = steps;
    byte[] bytes = stream;
    int at = position;
    int first = states[0];
    int second = states[1];
    int third = states[2];
    int fourth = states[3];
    int flags = 0;
    for (int i = from; i < to - 3; i += 4) {
      long bits = window(bytes, at);
      int step = table[values[i] + first];
      values[i] = symbol(step);
      flags |= step;
      bits = Long.rotateLeft((bits & -STATES) | step, step >>> COUNT_SHIFT);
      at += step >>> COUNT_SHIFT;
      first = (int) bits & (STATES - 1);
      step = table[values[i + 1] + second];
      values[i + 1] = symbol(step);
      flags |= step;
      bits = Long.rotateLeft((bits & -STATES) | step, step >>> COUNT_SHIFT);
      at += step >>> COUNT_SHIFT;
      second = (int) bits & (STATES - 1);
      step = table[values[i + 2] + third];
      values[i + 2] = symbol(step);
      flags |= step;
      bits = Long.rotateLeft((bits & -STATES) | step, step >>> COUNT_SHIFT);
      at += step >>> COUNT_SHIFT;
      third = (int) bits & (STATES - 1);
      step = table[values[i + 3] + fourth];
      values[i + 3] = symbol(step);
      flags |= step;
      bits = Long.rotateLeft((bits & -STATES) | step, step >>> COUNT_SHIFT);
      at += step >>> COUNT_SHIFT;
      fourth = (int) bits & (STATES - 1);
    }
    position = at;
    states[0] = first;
    states[1] = second;
    states[2] = third;
    states[3] = fourth;
    return flags;
  }

  private int decodeOne(int[] values, int i) {
    int step = steps[values[i] + states[0]];
    long bits = Long.rotateLeft((window(stream, position) & -STATES) | step, step >>> COUNT_SHIFT);
    values[i] = symbol(step);
    position += step >>> COUNT_SHIFT;
    states[0] = states[1];
    states[1] = states[2];
    states[2] = states[3];
    states[3] = (int) bits & (STATES - 1);
    return step;
  }

  private static long window(byte[] bytes, int position) {
    return (long) LONGS.get(bytes, position >>> 3) << (position & 7);
  }

  private static int symbol(int step) {
    return (step << (32 - COUNT_SHIFT)) >> (32 - COUNT_SHIFT + SYMBOL_SHIFT);
  }

  private void replaceEscapes(int[] values, int from, int to) throws DamagedPayloadException {
    for (int i = from; i < to; i++) {
      if (values[i] == ESCAPE) {
        values[i] = Zigzag.decode(escapes.read(escapes.read(ESCAPE_WIDTH_BITS) + 1));
      }
    }
  }
}
