package org.tarn.coding.ans;

import java.util.Arrays;

/**
 * The coding tables of many distributions. All lie in one array, so that a stream may change its
 * distribution at every symbol at no cost. A table is named by the handle of its slot.
 *
 * <p>A slot may be defined while other threads use others. A thread may use a slot once {@link
 * #define} has returned in it, or in a thread that it has since synchronised with.
 */
public final class AnsTables {
  /** The sum of a distribution's frequencies. */
  public static final int STATES = 1024;

  /** The length of an array of frequencies: the escape, then the symbols from -63 to 63. */
  public static final int ALPHABET = 128;

  static final int STATE_BITS = 10;
  static final int ESCAPE = -ALPHABET / 2;
  static final int ESCAPE_WIDTH_BITS = 5;

  static final int ESCAPE_FLAG = STATES;
  static final int SYMBOL_SHIFT = 11;
  static final int COUNT_SHIFT = 18;

  /**
   * By slot and state, from the lowest bit: the high bits of the next state, whether the symbol is
   * the escape, the symbol, and how many bits complete the next state.
   */
  final int[] steps;

  /**
   * By slot and symbol: in the high half, what to add to a state to find its bit count from bit 11
   * up; in the low half, the symbol's offset into {@link #successors}. Zero if it has no frequency.
   */
  final long[] transforms;

  /** By slot, symbol and rank: the state, plus {@link #STATES}, that decodes to them. */
  final char[] successors;

  private final boolean[] defined;

  /** Creates empty slots. */
  public AnsTables(int slots) {
    steps = new int[slots * STATES];
    transforms = new long[slots * ALPHABET];
    successors = new char[slots * STATES];
    defined = new boolean[slots];
  }

  /** Returns what names a slot's table to encoders and decoders. */
  public static int handle(int slot) {
    return slot * STATES;
  }

  /** Returns a symbol's index among the frequencies, or the escape's if it is out of range. */
  public static int index(int symbol) {
    int index = symbol - ESCAPE;
    return (index & -ALPHABET) == 0 ? index : 0;
  }

  /** Returns the bits that a symbol takes beside the escape, if it has no frequency of its own. */
  public static int escapeBits(int symbol) {
    return ESCAPE_WIDTH_BITS + 32 - Integer.numberOfLeadingZeros((symbol << 1 ^ symbol >> 31) | 1);
  }

  /**
   * Builds a slot's table, unless it has one.
   *
   * @param frequencies {@link #ALPHABET} counts whose sum is {@link #STATES}
   */
  public synchronized void define(int slot, int[] frequencies) {
    if (defined[slot]) {
      return;
    }
    int[] order = spread(frequencies);
    int[] starts = new int[ALPHABET];
    for (int index = 0, start = 0; index < ALPHABET; start += frequencies[index++]) {
      starts[index] = start;
      int frequency = frequencies[index];
      if (frequency > 0) {
        int most = bitsToRefill(frequency);
        int toBits = (most << (STATE_BITS + 1)) - (frequency << most);
        int successor = handle(slot) + start - frequency;
        transforms[slot * ALPHABET + index] =
            (long) toBits << 32 | Integer.toUnsignedLong(successor);
      }
    }
    int[] seen = new int[ALPHABET];
    for (int state = 0; state < STATES; state++) {
      int index = order[state] % ALPHABET;
      int rank = seen[index]++;
      int reduced = frequencies[index] + rank;
      int bits = bitsToRefill(reduced);
      int symbol = (index ^ (ALPHABET / 2)) << SYMBOL_SHIFT | (index == 0 ? ESCAPE_FLAG : 0);
      steps[handle(slot) + state] = bits << COUNT_SHIFT | symbol | (reduced - (STATES >> bits));
      successors[handle(slot) + starts[index] + rank] = (char) (state + STATES);
    }
    defined[slot] = true;
  }

  private static int bitsToRefill(int reducedState) {
    return STATE_BITS - 31 + Integer.numberOfLeadingZeros(reducedState);
  }

  /** Deals the states to the symbols as evenly as can be. The low bits of a key are its symbol. */
  private static int[] spread(int[] frequencies) {
    if (frequencies.length != ALPHABET
        || Arrays.stream(frequencies).anyMatch(frequency -> frequency < 0 || frequency > STATES)
        || Arrays.stream(frequencies).sum() != STATES) {
      throw new IllegalArgumentException("a distribution has 128 frequencies that sum to 1024");
    }
    int[] keys = new int[STATES];
    int count = 0;
    for (int index = 0; index < ALPHABET; index++) {
      for (int rank = 0; rank < frequencies[index]; rank++) {
        keys[count++] = ((2 * rank + 1) << 16) / frequencies[index] * ALPHABET + index;
      }
    }
    Arrays.sort(keys);
    return keys;
  }
}
