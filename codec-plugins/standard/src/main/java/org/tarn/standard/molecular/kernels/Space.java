package org.tarn.standard.molecular.kernels;

import java.util.Arrays;
import org.tarn.codec.Tile;
import org.tarn.data.UnitCell;

/** A tile's points, and its cells as lattices on the grid. For one thread at a time. */
public final class Space {
  private static final int LIMIT = 1 << 30;

  public final int[] points;
  public final int frames;
  public final int atoms;
  public final int components;
  public final int frameSize;

  /** For each frame, three edge vectors. One that is not periodic is zero. */
  public final int[] edges;

  /** For each axis, the least length of its periodic edge in any frame. */
  public final int[] shortest = {LIMIT, LIMIT, LIMIT};

  /** The result of {@link #reduce} and {@link #fold}. */
  public final int[] vector = new int[3];

  /** How many of each edge they took away. */
  public final int[] wraps = new int[3];

  /** A power of two. Vectors with components in [-reach, reach) need no reducing. */
  private final int reach;

  public Space(int[] points, int frames, int atoms, int components, int[] edges) {
    this.points = points;
    this.frames = frames;
    this.atoms = atoms;
    this.components = components;
    this.edges = edges;
    frameSize = atoms * components;
    for (int edge = 0; edge < edges.length / 3; edge++) {
      int length = edges[3 * edge + edge % 3];
      if (length > 0) {
        shortest[edge % 3] = Math.min(shortest[edge % 3], length);
      }
    }
    reach = Integer.highestOneBit(Math.min(shortest[0], Math.min(shortest[1], shortest[2]))) / 2;
  }

  public static Space of(Tile tile) {
    int[] edges = new int[tile.components() == 3 ? 9 * tile.frames() : 0];
    for (int frame = 0; frame < edges.length / 9; frame++) {
      UnitCell cell = tile.cell(frame).orElse(null);
      if (cell != null) {
        putOnGrid(cell, tile.grid().resolution(), edges, 9 * frame);
      }
    }
    return new Space(tile.ints(), tile.frames(), tile.atoms(), tile.components(), edges);
  }

  public Space copyOfFrames(int from, int count) {
    int[] some = Arrays.copyOfRange(points, from * frameSize, (from + count) * frameSize);
    int[] cells =
        edges.length == 0 ? edges : Arrays.copyOfRange(edges, 9 * from, 9 * (from + count));
    return new Space(some, count, atoms, components, cells);
  }

  private static void putOnGrid(UnitCell cell, double resolution, int[] edges, int first) {
    double[] vectors = cell.vectors();
    for (int edge = 0; edge < 3; edge++) {
      boolean usable = cell.isPeriodic(edge) && vectors[4 * edge] * resolution >= 2;
      for (int i = 3 * edge; i < 3 * edge + 3; i++) {
        usable &= Math.abs(vectors[i] * resolution) < LIMIT;
      }
      for (int i = 3 * edge; usable && i < 3 * edge + 3; i++) {
        edges[first + i] = (int) Math.floor(vectors[i] * resolution + 0.5);
      }
    }
  }

  /** Returns true only if {@link #reduce} would leave a vector as it is, in every frame. */
  public boolean isShort(int x, int y, int z) {
    return (((x + reach) | (y + reach) | (z + reach)) & (-2 * reach)) == 0;
  }

  /** Sets {@link #vector} to the image of a difference that lies in the box round zero. */
  public void reduce(int frame, int x, int y, int z) {
    int first = 9 * frame;
    set(x, y, z);
    for (int axis = 2; axis >= 0; axis--) {
      wrap(first, axis, -(edges[first + 4 * axis] >> 1));
    }
  }

  /** Sets {@link #vector} to the image of a point that lies in the box at a corner. */
  public void fold(int frame, int x, int y, int z, int[] corner) {
    set(x, y, z);
    for (int axis = 2; axis >= 0; axis--) {
      wrap(9 * frame, axis, corner[axis]);
    }
  }

  /** Reduces the difference that starts at an index, if the tile has vectors. */
  public void reduce(int frame, int[] differences, int at) {
    if (components == 3 && !isShort(differences[at], differences[at + 1], differences[at + 2])) {
      reduce(frame, differences[at], differences[at + 1], differences[at + 2]);
      System.arraycopy(vector, 0, differences, at, 3);
    }
  }

  /** Returns the square of the reduced distance of two atoms of the first frame. */
  public float squaredDistance(int atom, int other) {
    return squaredDistance(0, atom, other);
  }

  /** Returns the same for atoms of any frame, which are counted from the start of the tile. */
  public float squaredDistance(int frame, int atom, int other) {
    int dx = points[3 * atom] - points[3 * other];
    int dy = points[3 * atom + 1] - points[3 * other + 1];
    int dz = points[3 * atom + 2] - points[3 * other + 2];
    if (isShort(dx, dy, dz)) {
      return square((float) dx, (float) dy, (float) dz);
    }
    reduce(frame, dx, dy, dz);
    return square((float) vector[0], (float) vector[1], (float) vector[2]);
  }

  private static float square(float x, float y, float z) {
    return x * x + y * y + z * z;
  }

  private void set(int x, int y, int z) {
    vector[0] = x;
    vector[1] = y;
    vector[2] = z;
  }

  private void wrap(int first, int axis, int low) {
    int edge = first + 3 * axis;
    int length = edges[edge + axis];
    int above = vector[axis] - low;
    if (length == 0 || (above >= 0 && above < length)) {
      wraps[axis] = 0;
      return;
    }
    int count = above < 0 ? -1 : 1;
    if (above < -length || above >> 1 >= length) {
      count = Math.floorDiv(above, length);
    }
    wraps[axis] = count;
    vector[0] -= count * edges[edge];
    vector[1] -= count * edges[edge + 1];
    vector[2] -= count * edges[edge + 2];
  }
}
