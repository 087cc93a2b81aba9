package org.tarn.formats.internal.text;

/** Hands out the same string for a short word that recurs, such as an atom name. */
final class WordCache {
  private static final int SLOT_BITS = 12;

  private final long[] keys = new long[1 << SLOT_BITS];
  private final String[] words = new String[1 << SLOT_BITS];

  private final Runnable onGuess;

  WordCache(Runnable onGuess) {
    this.onGuess = onGuess;
  }

  String get(byte[] bytes, int from, int to) {
    if (from == to) {
      return "";
    }
    if (to - from > Long.BYTES) {
      return Encodings.decode(bytes, from, to, onGuess);
    }
    // Text has no zero bytes, so the key names one word and is never that of an empty slot.
    long key = 0;
    for (int i = from; i < to; i++) {
      key = key << 8 | (bytes[i] & 0xff);
    }
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SLOT_BITS));
    if (keys[slot] != key) {
      keys[slot] = key;
      words[slot] = Encodings.decode(bytes, from, to, onGuess);
    }
    return words[slot];
  }
}
