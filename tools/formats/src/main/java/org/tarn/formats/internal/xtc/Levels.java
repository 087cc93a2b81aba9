package org.tarn.formats.internal.xtc;

/**
 * The cubes within which an atom is stored as an offset from the atom before. At level n the three
 * offsets take n bits, so the edge is about 2^(n/3).
 */
final class Levels {
  static final int FIRST = 9;

  /** A frame may state this level, which has no cube and so no offsets. */
  static final int EMPTY = 73;

  /** Fixed by the format, including the irregular 5060, 524287 and 8388607. */
  private static final int[] EDGES = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 10, 12, 16, 20, 25, 32, 40, 50, 64, 80, 101, 128, 161, 203, 256,
    322, 406, 512, 645, 812, 1024, 1290, 1625, 2048, 2580, 3250, 4096, 5060, 6501, 8192, 10321,
    13003, 16384, 20642, 26007, 32768, 41285, 52015, 65536, 82570, 104031, 131072, 165140, 208063,
    262144, 330280, 416127, 524287, 660561, 832255, 1048576, 1321122, 1664510, 2097152, 2642245,
    3329021, 4194304, 5284491, 6658042, 8388607, 10568983, 13316085, 16777216, 0
  };

  private static final TripleCode[] CODES = new TripleCode[EMPTY];

  static {
    for (int level = FIRST; level < EMPTY; level++) {
      CODES[level] = new TripleCode(level, EDGES[level], EDGES[level]);
    }
  }

  private Levels() {}

  static boolean hasCube(int level) {
    return level >= FIRST && level < EMPTY;
  }

  static TripleCode code(int level) {
    return CODES[level];
  }

  /** Returns half the edge, which is added to offsets to make them positive. */
  static int reach(int level) {
    return EDGES[level] >> 1;
  }

  /** Returns the first level whose edge is at least a distance. */
  static int covering(int distance) {
    int level = FIRST;
    while (level < EMPTY && EDGES[level] < distance) {
      level++;
    }
    return level;
  }
}
