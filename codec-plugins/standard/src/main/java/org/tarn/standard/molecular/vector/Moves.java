package org.tarn.standard.molecular.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.tarn.standard.molecular.vector.Lanes.Y;
import static org.tarn.standard.molecular.vector.Lanes.Z;
import static org.tarn.standard.molecular.vector.Species.FLOATS;
import static org.tarn.standard.molecular.vector.Species.INTS;
import static org.tarn.standard.molecular.vector.Species.STEP;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.tarn.standard.molecular.kernels.Vectors;

/**
 * Moves a rule's lanes between a window and the {@link Lanes}. A protein has one lane or a few, so
 * these cases have no loop. Rules are loaded in rising order, and so may spill into the next.
 */
final class Moves {
  private Moves() {}

  static void load(Vectors bonds, int from, float[] f, int to, int count) {
    if (count == 1) {
      f[to] = bonds.x[from];
      f[to + Y] = bonds.y[from];
      f[to + Z] = bonds.z[from];
    } else if (count <= STEP) {
      fromArray(FLOATS, bonds.x, from).intoArray(f, to);
      fromArray(FLOATS, bonds.y, from).intoArray(f, to + Y);
      fromArray(FLOATS, bonds.z, from).intoArray(f, to + Z);
    } else {
      System.arraycopy(bonds.x, from, f, to, count);
      System.arraycopy(bonds.y, from, f, to + Y, count);
      System.arraycopy(bonds.z, from, f, to + Z, count);
    }
  }

  /** Stores bonds, and may spill into as many lanes as there is room for. */
  static void store(float[] f, int from, Vectors bonds, int to, int count, int room) {
    if (count == 1) {
      bonds.set(to, f[from], f[from + Y], f[from + Z]);
    } else if (count <= STEP && room >= STEP) {
      fromArray(FLOATS, f, from).intoArray(bonds.x, to);
      fromArray(FLOATS, f, from + Y).intoArray(bonds.y, to);
      fromArray(FLOATS, f, from + Z).intoArray(bonds.z, to);
    } else {
      System.arraycopy(f, from, bonds.x, to, count);
      System.arraycopy(f, from + Y, bonds.y, to, count);
      System.arraycopy(f, from + Z, bonds.z, to, count);
    }
  }

  static void fill(float[] f, int at, int count, float value) {
    if (count == 1) {
      f[at] = value;
    } else if (count <= STEP) {
      FloatVector.broadcast(FLOATS, value).intoArray(f, at);
    } else {
      Arrays.fill(f, at, at + count, value);
    }
  }

  static void fill(int[] ints, int at, int count, int value) {
    if (count == 1) {
      ints[at] = value;
    } else if (count <= STEP) {
      IntVector.broadcast(INTS, value).intoArray(ints, at);
    } else {
      Arrays.fill(ints, at, at + count, value);
    }
  }
}
