package org.tarn.standard.gridpack;

import org.tarn.codec.Tile;

/** The range of each component in a tile, within which unpredicted values are stored. */
final class Box {
  final int[] low;
  final int[] bits;

  Box(int components) {
    low = new int[components];
    bits = new int[components];
  }

  static Box around(Tile tile) {
    int[] values = tile.ints();
    int components = tile.components();
    int length = tile.length();
    Box box = new Box(components);
    for (int c = 0; c < components; c++) {
      int min = values[c];
      int max = min;
      for (int i = c; i < length; i += components) {
        min = Math.min(min, values[i]);
        max = Math.max(max, values[i]);
      }
      box.low[c] = min;
      box.bits[c] = Integer.SIZE - Integer.numberOfLeadingZeros(max - min);
    }
    return box;
  }

  /** Returns the bits of some consecutive components. */
  int bits(int first, int count) {
    int sum = 0;
    for (int c = first; c < first + count; c++) {
      sum += bits[c];
    }
    return sum;
  }
}
