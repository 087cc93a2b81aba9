package org.tarn.standard.gridpack;

import org.tarn.codec.Tile;

/**
 * How each column of a tile is stored. A column is a group of values through all frames: an atom's
 * three components, or a single one.
 */
final class Layout {
  static final int REFERENCE_BITS = 4;
  static final int WIDTH_BITS = 6;
  static final int MAX_REFERENCE = (1 << REFERENCE_BITS) - 1;
  static final int LAST_FRAME = 0;

  final int group;
  final int columnsPerAtom;
  final int columns;

  /** The atoms after which descriptors tend to repeat: the size of a solvent molecule. */
  final int period;

  /** {@link #LAST_FRAME}, or how many atoms back the prediction lies. */
  final byte[] reference;

  /** The bits of a field. With 0 there is no prediction. */
  final byte[] width;

  private final int components;
  private final int row;

  Layout(Tile tile, int group, int period) {
    this.group = group;
    this.period = period;
    components = tile.components();
    row = tile.atoms() * components;
    columnsPerAtom = components / group;
    columns = row / group;
    reference = new byte[columns];
    width = new byte[columns];
  }

  /** Returns how far before a value in the tile's array a reference lies. */
  int distance(int atomsBack) {
    return atomsBack == LAST_FRAME ? row : atomsBack * components;
  }

  /** Returns the width of a column's field in a frame. The first frame has no last frame. */
  int widthIn(int frame, int column) {
    return frame == 0 && reference[column] == LAST_FRAME ? 0 : width[column];
  }

  boolean repeats(int column, int atomsBack, int bits) {
    return atomsBack == repeatedReference(column) && bits == repeatedWidth(column);
  }

  int repeatedReference(int column) {
    return repeated(reference, column);
  }

  int repeatedWidth(int column) {
    return repeated(width, column);
  }

  private int repeated(byte[] field, int column) {
    int earlier = column - period * columnsPerAtom;
    return earlier < 0 ? 0 : field[earlier];
  }

  void set(int column, int atomsBack, int bits) {
    reference[column] = (byte) atomsBack;
    width[column] = (byte) bits;
  }
}
