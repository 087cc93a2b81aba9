package org.tarn.codec;

import java.lang.reflect.Array;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;

/**
 * One channel's values over a run of frames and a range of atoms. Component {@code c} of atom
 * {@code a} in frame {@code f} is at index {@code (f * atoms() + a) * components() + c}. The array
 * may be longer than {@link #length}, and in a tile to be decoded it holds leftovers, not zeros.
 */
public final class Tile {
  /** The most values in a tile that is encoded or decoded. */
  public static final int MAX_VALUES = 1 << 22;

  private final TileType type;
  private final int frames;
  private final int atoms;
  private final int components;
  private final Object array;
  private @Nullable Grid grid;
  private List<Optional<UnitCell>> cells = List.of();
  private int firstAtom;
  private int framesNeeded;

  private Tile(TileType type, int frames, int atoms, int components, Object array) {
    if (frames < 1 || atoms < 1 || components < 1) {
      throw new IllegalArgumentException("a tile holds at least one value");
    }
    if ((long) frames * atoms * components > Array.getLength(array)) {
      throw new IllegalArgumentException("the array is shorter than the tile");
    }
    this.type = type;
    this.frames = frames;
    this.atoms = atoms;
    this.components = components;
    this.array = array;
    this.framesNeeded = frames;
  }

  /** Creates a tile of zeros. A {@code GRID} tile also needs {@link #withGrid}. */
  public static Tile allocate(TileType type, int frames, int atoms, int components) {
    int length = Math.toIntExact((long) frames * atoms * components);
    Object array =
        switch (type) {
          case F32 -> new float[length];
          case F64 -> new double[length];
          case I32, GRID -> new int[length];
          case I64 -> new long[length];
          case BYTES -> new byte[length];
        };
    return new Tile(type, frames, atoms, components, array);
  }

  /** Wraps a primitive array of the tile's type, without copying. */
  public static Tile wrap(TileType type, int frames, int atoms, int components, Object array) {
    return new Tile(type, frames, atoms, components, array);
  }

  private Tile view() {
    Tile view = new Tile(type, frames, atoms, components, array);
    view.grid = grid;
    view.cells = cells;
    view.firstAtom = firstAtom;
    view.framesNeeded = framesNeeded;
    return view;
  }

  /** Returns a view of the same array whose points lie on a grid. */
  public Tile withGrid(Grid pointGrid) {
    Tile view = view();
    view.grid = pointGrid;
    return view;
  }

  /** Returns a view of the same array with a cell, or none, for each frame. */
  public Tile withCells(List<Optional<UnitCell>> frameCells) {
    Tile view = view();
    view.cells = List.copyOf(frameCells);
    return view;
  }

  /** Returns a view of the same array that starts at this atom of the system. */
  public Tile withFirstAtom(int atom) {
    Tile view = view();
    view.firstAtom = atom;
    return view;
  }

  /** Returns a view of the same array of which only the first frames need decoding. */
  public Tile withFramesNeeded(int count) {
    Tile view = view();
    view.framesNeeded = count;
    return view;
  }

  /** Returns a copy of a range of this tile's atoms, over all its frames. */
  public Tile copyOfAtoms(int from, int count) {
    Tile copy = allocate(type, frames, count, components);
    int row = count * components;
    for (int frame = 0; frame < frames; frame++) {
      System.arraycopy(array, (frame * atoms + from) * components, copy.array, frame * row, row);
    }
    copy.grid = grid;
    copy.cells = cells;
    copy.firstAtom = firstAtom + from;
    return copy;
  }

  /** Returns what the values are. */
  public TileType type() {
    return type;
  }

  /** Returns the number of frames. */
  public int frames() {
    return frames;
  }

  /** Returns the number of atoms: 1 for a channel that does not vary by atom. */
  public int atoms() {
    return atoms;
  }

  /** Returns the number of values per atom and frame. */
  public int components() {
    return components;
  }

  /** Returns the number of values. */
  public int length() {
    return frames * atoms * components;
  }

  /** Returns the index in the system of the tile's first atom. Bitstreams must not depend on it. */
  public int firstAtom() {
    return firstAtom;
  }

  /** Returns how many frames, from the first, the reader will look at. A decoder may stop there. */
  public int framesNeeded() {
    return framesNeeded;
  }

  /** Returns the grid of a {@code GRID} tile. */
  public Grid grid() {
    if (grid == null) {
      throw new IllegalStateException("this " + type + " tile has no grid");
    }
    return grid;
  }

  /** Returns a frame's cell, if it has one and the cell has the channel's unit. */
  public Optional<UnitCell> cell(int frame) {
    return cells.isEmpty() ? Optional.empty() : cells.get(frame);
  }

  /** Returns the values, whatever their type. */
  public Object array() {
    return array;
  }

  /** Returns the values of an {@code F32} tile. */
  public float[] floats() {
    return (float[]) array;
  }

  /** Returns the values of an {@code F64} tile. */
  public double[] doubles() {
    return (double[]) array;
  }

  /** Returns the values of an {@code I32} or {@code GRID} tile. */
  public int[] ints() {
    return (int[]) array;
  }

  /** Returns the values of an {@code I64} tile. */
  public long[] longs() {
    return (long[]) array;
  }

  /** Returns the values of a {@code BYTES} tile. */
  public byte[] bytes() {
    return (byte[]) array;
  }
}
