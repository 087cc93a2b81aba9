package org.tarn.coding.ans;

import static org.tarn.coding.ans.AnsTables.BASE_SHIFT;
import static org.tarn.coding.ans.AnsTables.ESCAPE;
import static org.tarn.coding.ans.AnsTables.ESCAPE_FLAG;
import static org.tarn.coding.ans.AnsTables.ESCAPE_WIDTH_BITS;
import static org.tarn.coding.ans.AnsTables.STATES;
import static org.tarn.coding.ans.AnsTables.STATE_BITS;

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
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Escapes and the end of the stream are looked for after so many symbols. */
  private static final int BATCH = 128;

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
    stream = new byte[length + 2 * BATCH];
    in.rest().get(stream, 0, length);
    if (stream[0] == 0) {
      throw new DamagedPayloadException("an ANS stream lacks its start bit");
    }
    end = length * 8;
    position = Integer.numberOfTrailingZeros(stream[0]) + 1;
    for (int i = 0; i < states.length; i++) {
      states[i] = (int) window(stream, position) & (STATES - 1);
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
      if ((flags & (7 * ESCAPE_FLAG)) != 0) {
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

  // One load serves four symbols. Adding their steps adds up the bit counts and the escape flags.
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
      int sum = step;
      values[i] = step >> 24;
      first = next(step, bits);
      bits >>>= step;
      step = table[values[i + 1] + second];
      sum += step;
      values[i + 1] = step >> 24;
      second = next(step, bits);
      bits >>>= step;
      step = table[values[i + 2] + third];
      sum += step;
      values[i + 2] = step >> 24;
      third = next(step, bits);
      bits >>>= step;
      step = table[values[i + 3] + fourth];
      sum += step;
      values[i + 3] = step >> 24;
      fourth = next(step, bits);
      flags |= sum;
      at += sum & 63;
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
    values[i] = step >> 24;
    System.arraycopy(states, 1, states, 0, 3);
    states[3] = next(step, window(stream, position));
    position += step & 63;
    return step;
  }

  private static long window(byte[] bytes, int position) {
    return (long) LONGS.get(bytes, position >>> 3) >>> (position & 7);
  }

  private static int next(int step, long bits) {
    return ((step >>> BASE_SHIFT) & (STATES - 1)) + ((int) bits & ~(-1 << step));
  }

  private void replaceEscapes(int[] values, int from, int to) throws DamagedPayloadException {
    for (int i = from; i < to; i++) {
      if (values[i] == ESCAPE) {
        values[i] = Zigzag.decode(escapes.read(escapes.read(ESCAPE_WIDTH_BITS) + 1));
      }
    }
  }
}
